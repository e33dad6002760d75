package io.leadrouter.internal.tools.links;

import io.leadrouter.internal.core.table.HttpMethods;
import io.leadrouter.internal.inspect.views.ViewElement;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** The HTTP methods with which a form may be sent. It learns them from the form's tag and from the tags inside. */
final class FormMethods {

    private static final String COMPUTED = "?";

    /** The forms among the elements of all views. */
    static final class All {
        private final IdentityHashMap<ViewElement, FormMethods> forms = new IdentityHashMap<>();
        private final boolean hiddenMethodFilter;

        All(List<ViewElement> elements, boolean hiddenMethodFilter) {
            this.hiddenMethodFilter = hiddenMethodFilter;
            List<ViewElement> outside = elements.stream()
                    .filter(element -> element.has("form") || element.has("th:form"))
                    .toList();
            // A fragment may bring a button with a formmethod into any form.
            List<ViewElement> loose = elements.stream()
                    .filter(element -> element.form() == null
                            && !element.has("form")
                            && !valueOf(element, "formmethod").isEmpty())
                    .toList();
            for (ViewElement element : elements) {
                ViewElement form = element.form();
                if (form != null) {
                    if (!element.inclusion().isEmpty()) {
                        loose.forEach(of(form)::noteInner);
                    }
                    of(form).noteInner(element);
                }
                if (element.name().equals("form") && (element.has("id") || element.has("th:id"))) {
                    outside.stream()
                            .filter(field -> element.has("th:id")
                                    || field.has("th:form")
                                    || field.get("form").equals(element.get("id")))
                            .forEach(of(element)::noteInner);
                }
            }
        }

        FormMethods of(ViewElement form) {
            return forms.computeIfAbsent(form, absent -> new FormMethods(form, hiddenMethodFilter));
        }
    }

    private final Set<String> methods = new TreeSet<>();

    /** @param hiddenMethodFilter whether {@code _method} always takes the place of POST */
    FormMethods(ViewElement form, boolean hiddenMethodFilter) {
        String method = valueOf(form, "method");
        if (isSentByScript(form)) {
            methods.add(COMPUTED);
        } else {
            methods.add(method.isEmpty() ? "GET" : method);
        }
        if (HttpMethods.HIDDEN.contains(method) && !(hiddenMethodFilter && form.has("th:method"))) {
            methods.add("POST");
        }
    }

    /** Whether the tag has an attribute with which a script picks the method, such as {@code data-turbo-method}. */
    static boolean isSentByScript(ViewElement tag) {
        for (String name : tag.attributes().keySet()) {
            if (name.endsWith("-method")
                    || name.contains("submit")
                    || name.contains("click")
                    || (tag.name().equals("form") && !htmxMethod(name).isEmpty())
                    || name.equals("data-action")) {
                return true;
            }
        }
        return false;
    }

    /** Returns the method that an attribute such as {@code th:hx-post} names, or an empty string. */
    static String htmxMethod(String attribute) {
        int prefix = Math.max(attribute.lastIndexOf("hx-"), attribute.lastIndexOf("hx:"));
        String method =
                prefix < 0 ? "" : attribute.substring(prefix + "hx-".length()).toUpperCase(Locale.ROOT);
        return HttpMethods.COMMON.contains(method) ? method : "";
    }

    void noteInner(ViewElement tag) {
        if (tag.get("name").equals("_method") || tag.get("th:name").contains("_method")) {
            String method = valueOf(tag, "value");
            methods.add(method.isEmpty() ? COMPUTED : method);
        }
        if (!valueOf(tag, "formmethod").isEmpty() && !tag.has("formaction") && !tag.has("th:formaction")) {
            methods.add(valueOf(tag, "formmethod"));
        }
        if (methods.contains("POST") && !tag.inclusion().isEmpty()) {
            // The fragment may hold the _method field.
            methods.addAll(HttpMethods.HIDDEN);
        }
    }

    /** Returns the methods of a button that has its own {@code formaction}. */
    static Set<String> ofButton(ViewElement button, @Nullable FormMethods form) {
        String own = valueOf(button, "formmethod");
        if (form == null || button.has("form") || own.equals(COMPUTED) || isSentByScript(button)) {
            return HandWrittenLink.ANY_METHOD;
        }
        if (own.isEmpty()) {
            return form.all();
        }
        Set<String> methods = new TreeSet<>(own.equals("POST") ? form.methods : Set.of());
        methods.remove("GET");
        methods.add(own);
        return methods.contains(COMPUTED) ? HandWrittenLink.ANY_METHOD : methods;
    }

    Set<String> all() {
        return methods.contains(COMPUTED) ? HandWrittenLink.ANY_METHOD : methods;
    }

    /**
     * Returns the method that an attribute names, in upper case, or {@link #COMPUTED}. It is empty if the attribute is
     * absent.
     */
    private static String valueOf(ViewElement tag, String attribute) {
        if (tag.get("th:attr").contains(attribute)) {
            return COMPUTED;
        }
        String value = tag.get(tag.has("th:" + attribute) ? "th:" + attribute : attribute)
                .replace("'", "")
                .toUpperCase(Locale.ROOT);
        if (attribute.equals("formmethod") && HttpMethods.HIDDEN.contains(value)) {
            // A browser knows no such value, and sends a GET.
            return "GET";
        }
        return value.isEmpty() || HttpMethods.COMMON.contains(value) ? value : COMPUTED;
    }
}

package io.leadrouter.internal.mvc.thymeleaf;

import io.leadrouter.Link;
import io.leadrouter.LinkException;
import io.leadrouter.Route;
import io.leadrouter.internal.core.link.DefaultLink;
import io.leadrouter.internal.core.table.HttpMethods;
import io.leadrouter.internal.core.url.QueryString;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.springframework.web.filter.HiddenHttpMethodFilter;
import org.thymeleaf.context.ITemplateContext;
import org.thymeleaf.model.IProcessableElementTag;
import org.thymeleaf.processor.element.IElementTagStructureHandler;

/**
 * A button with {@code route:formaction}. It shares its form's method and fields, among them {@code _method}, so it says its own
 * method in its URL: a server gives a parameter of the query before a field of the same name.
 */
final class SubmitButton {
    private final ITemplateContext context;
    private final IProcessableElementTag tag;
    private final IElementTagStructureHandler structure;

    /** Null unless the button belongs to a form with {@code route:action}. */
    private final @Nullable FormFields fields;

    SubmitButton(ITemplateContext context, IProcessableElementTag tag, IElementTagStructureHandler structure) {
        this.context = context;
        this.tag = tag;
        this.structure = structure;
        this.fields = !tag.hasAttribute("form") && context.getVariable(FormFields.VARIABLE) instanceof FormFields known
                ? known
                : null;
    }

    /** Returns the link for the button's {@code formaction}, and sets its {@code formmethod} where the form's would not do. */
    Link aimAt(DefaultLink given, HiddenMethods hidden) {
        String written = LinkAttributes.method(tag.getAttributeValue("formmethod"));
        String asked = written != null ? written : methodOfForm(context, tag);
        String name = tag.getAttributeValue("name");
        DefaultLink named = name == null ? given : given.supplying(Set.of(name));
        DefaultLink link = named.forForm(Objects.requireNonNullElse(asked, "POST"));
        Route route = link.route();
        String method = hidden.methodOfForm(link, route, asked);
        String sent = method.equals("GET") ? "GET" : "POST";
        if (!sent.equals(written) && (written != null || !sent.equals(sentAs(asked, route)))) {
            structure.setAttribute("formmethod", sent.toLowerCase(Locale.ROOT));
        }
        if (method.equals("GET")) {
            sendQueryAsField(link);
            return link;
        }
        boolean formHasOther = fields != null && HttpMethods.HIDDEN.contains(fields.method);
        // A hand-written field may stand anywhere in the form, so it is taken to be there wherever it would matter.
        boolean mayBeMisled = hidden == HiddenMethods.EVERYWHERE || link.sharesPathWithHiddenMethod();
        return !method.equals("POST") || formHasOther || mayBeMisled
                ? link.query(HiddenHttpMethodFilter.DEFAULT_METHOD_PARAM, method)
                : link;
    }

    /** Returns what a browser sends for a form's method. Of a form that cannot be seen, that is known only where any will do. */
    private static @Nullable String sentAs(@Nullable String methodOfForm, Route route) {
        if (methodOfForm == null) {
            return route.methods().isEmpty() ? "POST" : null;
        }
        return methodOfForm.equals("GET") ? "GET" : "POST";
    }

    /** A browser replaces the query of a GET with the form's fields and the button's own. */
    private void sendQueryAsField(Link link) {
        List<QueryString.Pair> pairs = new ArrayList<>(FormActionProcessor.queryOf(link.path()));
        pairs.removeAll(fields == null ? List.of() : fields.query);
        if (pairs.isEmpty()) {
            return;
        }
        if (pairs.size() > 1
                || tag.hasAttribute("name")
                || !tag.getElementCompleteName().equalsIgnoreCase("button")) {
            throw new LinkException("No button can send " + link.route()
                    + " its query with a GET: a browser sends only the form's fields. Put the values into fields.");
        }
        structure.setAttribute(
                "name", LinkAttributeProcessor.escape(pairs.get(0).name()));
        structure.setAttribute(
                "value", LinkAttributeProcessor.escape(pairs.get(0).value()));
    }

    /** Returns the method of the form around a button; null if the template does not show its form. */
    static @Nullable String methodOfForm(ITemplateContext context, IProcessableElementTag button) {
        if (button.hasAttribute("form")) {
            return null;
        }
        if (context.getVariable(FormFields.VARIABLE) instanceof FormFields fields) {
            return fields.method;
        }
        return context.getElementStack().stream()
                .filter(outer -> outer.getElementCompleteName().equalsIgnoreCase("form"))
                .findFirst()
                .map(form -> Objects.requireNonNullElse(
                        LinkAttributes.method(LinkAttributes.valueOf(context, form, "method")), "GET"))
                .orElse(null);
    }
}

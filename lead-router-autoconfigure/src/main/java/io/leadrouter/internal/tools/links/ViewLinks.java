package io.leadrouter.internal.tools.links;

import io.leadrouter.internal.inspect.views.FragmentArguments;
import io.leadrouter.internal.inspect.views.LinkExpressions;
import io.leadrouter.internal.inspect.views.LinkPath;
import io.leadrouter.internal.inspect.views.ViewElement;
import io.leadrouter.internal.inspect.views.ViewFile;
import io.leadrouter.internal.inspect.views.ViewFiles;
import io.leadrouter.internal.mvc.thymeleaf.LinkExpression;
import io.leadrouter.internal.router.TableCheckContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.web.filter.HiddenHttpMethodFilter;
import org.thymeleaf.templatemode.TemplateMode;

/** Finds the hand-written links that Thymeleaf templates can render, each with the methods that it is requested with. Used once. */
public final class ViewLinks {
    /** The elements whose {@code href} or {@code src} a browser knows what to do with. */
    private static final Set<String> STANDARD = Set.of(
            "a", "area", "link", "script", "img", "iframe", "source", "video", "audio", "track", "embed", "input");

    private static final Pattern MAY_MATTER =
            Pattern.compile("formmethod|(?:href|src|action)\\s*=\\s*[\"']?/", Pattern.CASE_INSENSITIVE);

    /** A link whose path is a parameter of its fragment. */
    private record Parameter(Set<String> methods) {}

    private final List<ViewElement> elements = new ArrayList<>();
    private final List<HandWrittenLink> links = new ArrayList<>();
    private final FragmentArguments<Parameter> fragments = new FragmentArguments<>();

    private ViewLinks() {}

    static List<HandWrittenLink> of(ListableBeanFactory beans, TableCheckContext next) {
        ViewFiles files = beans.getBean(ViewFiles.class);
        List<HandWrittenLink> links = in(
                files.reader(next).get(),
                beans.getBeanNamesForType(HiddenHttpMethodFilter.class, true, false).length > 0);
        return files.haveStandardLinks()
                ? links
                : links.stream().map(HandWrittenLink::withoutPath).toList();
    }

    /** Returns the links in the files. {@code hiddenMethodFilter} says whether {@code _method} always replaces POST. */
    public static List<HandWrittenLink> in(List<ViewFile> files, boolean hiddenMethodFilter) {
        List<ViewFile> linking = files.stream()
                .filter(file -> file.mode() != TemplateMode.RAW
                        && (file.text().contains("@{")
                                || file.text().contains("'/")
                                || MAY_MATTER.matcher(file.text()).find()))
                .toList();
        if (linking.isEmpty()) {
            return List.of();
        }
        ViewLinks finder = new ViewLinks();
        linking.forEach(file -> HandWrittenLinks.attempt(file.name(), () -> finder.elements.addAll(file.elements())));
        // A form's methods depend on what stands in it, and on buttons anywhere.
        FormMethods.All forms = new FormMethods.All(finder.elements, hiddenMethodFilter);
        for (ViewElement element : finder.elements) {
            finder.fragments.noteCall(element);
            element.attributes().forEach((name, attribute) -> {
                if (element.evaluates(attribute) && element.fate() != ViewElement.Fate.EVALUATED) {
                    HandWrittenLinks.attempt(
                            attribute.place().toString(), () -> finder.read(element, name, attribute, forms));
                }
            });
        }
        finder.fragments.arguments().forEach(finder::add);
        return finder.links;
    }

    private void read(ViewElement element, String name, ViewElement.Attribute attribute, FormMethods.All forms) {
        if (ViewElement.URL_ATTRIBUTES.contains(name)) {
            readStatic(element, name, attribute, forms);
            return;
        }
        if (!(name.startsWith("th:") || name.startsWith("hx:") || name.startsWith("layout:"))
                || !attribute.value().contains("@{")) {
            return;
        }
        LinkExpression.checkNesting(attribute.value());
        for (LinkExpressions.Found link : LinkExpressions.in(attribute.value())) {
            if (HandWrittenLink.leadsElsewhere(link.url())) {
                continue;
            }
            String target = name.equals("th:attr") ? link.assignedTo() : withoutPrefix(name);
            Set<String> methods =
                    attribute.inlined() || element.get("th:attrappend").contains(target)
                            ? null
                            : methods(target, element, forms);
            String whole = attribute.value().strip();

            if (methods != null && whole.equals(link.written())) {
                fragments.noteUse(
                        attribute.file(), element, whole.substring(2, whole.length() - 1), new Parameter(methods));
            }
            int start = attribute.offsetOf(link.offset());
            links.add(new HandWrittenLink(
                    attribute.file().placeOf(start),
                    new HandWrittenLink.Span(
                            start,
                            attribute.offsetOf(link.offset() + link.written().length())),
                    link.written(),
                    LinkPath.parse(link.url()),
                    methods == null ? HandWrittenLink.ANY_METHOD : methods,
                    methods == null ? HandWrittenLink.Use.AS_BASE : HandWrittenLink.Use.AS_IT_IS));
        }
    }

    /**
     * Reads a static attribute such as <code>href="/a"</code>, unless another overwrites it, as {@code th:href} does in
     * a prototype.
     */
    private void readStatic(ViewElement element, String name, ViewElement.Attribute attribute, FormMethods.All forms) {
        String url = attribute.value().strip();
        boolean overwritten = element.attributes().entrySet().stream()
                .anyMatch(other -> other.getKey().endsWith(":" + name)
                        || (other.getKey().startsWith("th:attr")
                                && other.getValue().value().contains(name)));
        Set<String> methods = overwritten || !url.startsWith("/") || HandWrittenLink.leadsElsewhere(url)
                ? null
                : methods(name, element, forms);
        if (methods != null) {
            links.add(new HandWrittenLink(
                    attribute.place(),
                    new HandWrittenLink.Span(
                            attribute.offset(),
                            attribute.offset() + attribute.writtenValue().length()),
                    name + "=\"" + url + "\"",
                    LinkPath.parse(url),
                    methods,
                    HandWrittenLink.Use.FROM_SERVER_ROOT));
        }
    }

    private static String withoutPrefix(String attribute) {
        return attribute.startsWith("th:") ? attribute.substring("th:".length()) : attribute;
    }

    private void add(FragmentArguments.Argument<Parameter> argument) {
        if (argument.text().startsWith("/") && !HandWrittenLink.leadsElsewhere(argument.text())) {
            // If the fragment uses the argument in several links, conditions may choose among them, so any method will
            // do.
            links.add(new HandWrittenLink(
                    argument.place(),
                    new HandWrittenLink.Span(argument.start(), argument.end()),
                    "'" + argument.text() + "'",
                    LinkPath.parse(argument.text()),
                    argument.uses().size() == 1 ? argument.uses().get(0).methods() : HandWrittenLink.ANY_METHOD,
                    HandWrittenLink.Use.AS_IT_IS));
        }
    }

    /**
     * Returns the methods with which the browser requests the attribute's URL, or null if it does not request the URL
     * as written.
     */
    private static @Nullable Set<String> methods(String attribute, ViewElement element, FormMethods.All forms) {
        String htmx = FormMethods.htmxMethod(attribute);
        if (!htmx.isEmpty()) {
            return Set.of(htmx);
        }
        return switch (attribute) {
            case "href", "src", "poster" -> {
                if (!STANDARD.contains(element.name())) {
                    yield null;
                }
                yield FormMethods.isSentByScript(element) ? HandWrittenLink.ANY_METHOD : HandWrittenLink.GET;
            }
            case "action" -> element.name().equals("form") ? forms.of(element).all() : null;
            case "formaction" ->
                FormMethods.ofButton(element, element.form() == null ? null : forms.of(element.form()));
            default -> null;
        };
    }
}

package io.leadrouter.internal.tools.links;

import io.leadrouter.internal.inspect.views.LinkExpressions;
import io.leadrouter.internal.inspect.views.UrlText;
import io.leadrouter.internal.inspect.views.Variables;
import io.leadrouter.internal.inspect.views.ViewElement;
import io.leadrouter.internal.inspect.views.ViewFile;
import io.leadrouter.internal.inspect.views.ViewFiles;
import io.leadrouter.internal.router.TableCheckContext;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.web.filter.HiddenHttpMethodFilter;
import org.thymeleaf.templatemode.TemplateMode;

/** Finds the hand-written links that Thymeleaf templates can render, each with the methods that it is requested with. Used once. */
public final class ViewLinks {
    /** The elements whose {@code href} or {@code src} a browser knows what to do with. */
    private static final Set<String> STANDARD = Set.of(
            "a", "area", "link", "script", "img", "iframe", "source", "video", "audio", "track", "embed", "input");

    private static final Pattern MAY_MATTER = Pattern.compile(
            "formmethod|(?:href|src|action|hx[-:]\\w+)\\s*=\\s*[\"']?(?:/|\\$\\{\\w+})", Pattern.CASE_INSENSITIVE);

    private final List<ViewElement> elements = new ArrayList<>();

    /** All that may be a URL, before the variables have been followed. */
    private final List<ViewLink> values = new ArrayList<>();

    private final Variables<ViewLink> variables = new Variables<>();
    private final IdentityHashMap<ViewLink, Variables.Variable> readVariables = new IdentityHashMap<>();

    /** The variables that something is appended to. */
    private final Set<Variables.Variable> bases = new HashSet<>();

    private ViewLinks() {}

    static List<HandWrittenLink> of(ListableBeanFactory beans, TableCheckContext next) {
        ViewFiles files = beans.getBean(ViewFiles.class);
        boolean isStandard = files.haveStandardLinks();
        return in(files.reader(next).get(), beans).stream()
                .flatMap(link -> link.toCheck().stream())
                .map(link -> isStandard ? link : link.withoutPath())
                .toList();
    }

    /**
     * Returns the links in the files, in their order. Where a link only reads a variable, each value of that variable stands for it,
     * even one that leads to another site.
     */
    public static List<ViewLink> in(List<ViewFile> files, ListableBeanFactory beans) {
        List<ViewFile> linking = files.stream().filter(ViewLinks::mayHaveLinks).toList();
        if (linking.isEmpty()) {
            return List.of();
        }
        ViewLinks finder = new ViewLinks();
        linking.forEach(file -> HandWrittenLinks.attempt(file.name(), () -> finder.elements.addAll(file.elements())));
        // A form's methods depend on what stands in it, and on buttons anywhere.
        FormMethods.All forms = new FormMethods.All(
                finder.elements, beans.getBeanNamesForType(HiddenHttpMethodFilter.class, true, false).length > 0);
        for (ViewElement element : finder.elements) {
            element.attributes().forEach((name, attribute) -> {
                if (element.evaluates(attribute) && element.fate() != ViewElement.Fate.EVALUATED) {
                    HandWrittenLinks.attempt(
                            attribute.place().toString(), () -> finder.read(element, name, attribute, forms));
                }
            });
        }
        return finder.followVariables();
    }

    private static boolean mayHaveLinks(ViewFile file) {
        return file.mode() != TemplateMode.RAW
                && (Stream.of("@{", "'/", "|/").anyMatch(file.text()::contains)
                        || MAY_MATTER.matcher(file.text()).find());
    }

    private void read(ViewElement element, String name, ViewElement.Attribute attribute, FormMethods.All forms) {
        for (LinkExpressions.Found found : valuesIn(element, name, attribute)) {
            ViewLink value = new ViewLink(element, name, attribute, found, null, null, List.of());
            String target = value.targetAttribute();
            boolean isRequested = !attribute.inlined()
                    && !(element.get("th:attrappend") + element.get("th:attrprepend")).contains(target);
            ViewLink link = isRequested ? value.withMethods(methods(target, element, forms)) : value;
            values.add(link);
            if (found.url() instanceof UrlText sum && sum.pieces().size() > 1) {
                Optional.ofNullable(UrlText.EMPTY.plus(sum.pieces().get(0)).variable())
                        .map(start -> variables.visibleAt(element, start))
                        .ifPresent(bases::add);
            }
            String variable = found.url() instanceof UrlText text ? text.variable() : null;
            if (variable != null && link.methods() != null && found.role() == LinkExpressions.Role.VALUE) {
                Optional.ofNullable(variables.noteReader(element, variable, link))
                        .ifPresent(read -> readVariables.put(link, read));
            }
        }
    }

    private static List<LinkExpressions.Found> valuesIn(
            ViewElement element, String name, ViewElement.Attribute attribute) {
        String value = attribute.value();
        if (name.startsWith("th:") || name.startsWith("hx:") || name.startsWith("layout:")) {
            return LinkExpressions.in(value, name.equals("th:with") || name.startsWith("th:attr"));
        }
        if (!ViewElement.URL_ATTRIBUTE.matcher(name).matches() || isOverwritten(element, name)) {
            return List.of();
        }
        int start = value.indexOf(value.strip());
        return List.of(new LinkExpressions.Found(
                start,
                start + value.strip().length(),
                UrlText.literal(value.strip()),
                false,
                "",
                LinkExpressions.Role.VALUE,
                LinkExpressions.Destination.ATTRIBUTE));
    }

    /** Whether another attribute takes the place of a static one, as {@code th:href} does in a prototype. */
    private static boolean isOverwritten(ViewElement element, String name) {
        return element.attributes().entrySet().stream()
                .anyMatch(other -> other.getKey().endsWith(":" + name)
                        || (name.startsWith("hx-") && other.getKey().equals(name.replace("hx-", "hx:")))
                        || (other.getKey().startsWith("th:attr")
                                && other.getValue().value().contains(name)));
    }

    private List<ViewLink> followVariables() {
        List<ViewLink> followed = new ArrayList<>();
        Set<Variables.Variable> assigned = new HashSet<>();
        for (ViewLink value : values) {
            Variables.Variable variable = value.found().role() == LinkExpressions.Role.VALUE
                    ? variables.assignedBy(
                            value.element(),
                            value.attributeName(),
                            value.found().destination())
                    : null;
            if (variable != null) {
                assigned.add(variable);
                ViewLink carried = value.carriedBy(variable, variables.readersOf(variable));
                if (!bases.contains(variable)) {
                    followed.add(carried);
                } else if (carried.getsContextPath()) {
                    followed.add(carried.withMethods(null));
                }
            } else if ((value.found().isLink() || value.methods() != null)
                    && !value.ownUrls().isEmpty()) {
                followed.add(value);
            }
        }
        followed.removeIf(link -> assigned.contains(readVariables.get(link)));
        return followed;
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

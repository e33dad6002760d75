package io.leadrouter.internal.inspect.views;

import io.leadrouter.Router;
import io.leadrouter.internal.core.problem.ProblemCollector;
import io.leadrouter.internal.core.problem.ProblemException;
import io.leadrouter.internal.core.problem.SourceLocation;
import io.leadrouter.internal.core.table.HttpMethods;
import io.leadrouter.internal.mvc.thymeleaf.LinkAttributes;
import io.leadrouter.internal.mvc.thymeleaf.LinkExpression;
import io.leadrouter.internal.mvc.thymeleaf.RouteDialect;
import io.leadrouter.internal.router.TableCheckContext;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;
import org.thymeleaf.context.ExpressionContext;
import org.thymeleaf.exceptions.TemplateProcessingException;
import org.thymeleaf.standard.expression.Assignation;
import org.thymeleaf.standard.expression.GenericTokenExpression;

/** Finds the links by name in views: {@code route:*} attributes and calls of {@code #routes}. Used once. */
public final class RouteLinks {

    private final Variables<Reader> variables = new Variables<>();
    private final List<ViewElement> elements = new ArrayList<>();
    private final RouteLinkValidator validator;

    private final ProblemCollector problems;

    /** A link whose target is a variable. */
    private record Reader(@Nullable Set<String> given, RouteLink.@Nullable Sending sending) {}

    private RouteLinks(RouteLinkValidator validator, ProblemCollector problems) {
        this.validator = validator;

        this.problems = problems;
    }

    /** Reports the links that cannot work. */
    public static void check(List<ViewFile> files, TableCheckContext next, ProblemCollector problems) {
        List<ViewFile> linking = new ArrayList<>();
        List<ViewFile> others = new ArrayList<>();
        for (ViewFile file : files) {
            (mayHaveLinks(file.text()) ? linking : others).add(file);
        }
        if (linking.isEmpty()) {
            return;
        }
        RouteLinks links = new RouteLinks(new RouteLinkValidator(next.table(), next.annotated()), problems);
        linking.forEach(links::read);
        others.stream().filter(links.variables::mayBeCalledIn).forEach(links::read);
        if (!links.variables.isEmpty()) {
            links.elements.forEach(links::checkPassedNames);
        }
    }

    /** Checks each literal name that a fragment's argument or a {@code th:with} hands to a link. */
    private void checkPassedNames(ViewElement element) {
        element.attributes().forEach((name, attribute) -> {
            if (!element.evaluates(attribute)
                    || !(name.equals("th:with") || attribute.equals(element.inclusionAttribute()))) {
                return;
            }
            problems.check(attribute.place(), () -> {
                for (LinkExpressions.Found value : LinkExpressions.in(attribute.value(), name.equals("th:with"))) {
                    List<Reader> readers =
                            variables.readersOf(variables.assignedBy(element, name, value.destination()));
                    // Conditions may choose among several links, so only the target is checked then.
                    Reader reader = readers.size() == 1 ? readers.get(0) : new Reader(null, null);
                    value.url().texts().stream()
                            .filter(text -> !readers.isEmpty()
                                    && !value.isLink()
                                    && !text.isComputed()
                                    && !text.literalText().isEmpty())
                            .forEach(text -> validator.check(new RouteLink(
                                    text.literalText(),
                                    reader.given(),
                                    false,
                                    RouteLink.Written.AS_LINK,
                                    reader.sending())));
                }
            });
        });
    }

    /** Whether a file is worth parsing. A regex that ignores case would take several times as long on a cold JVM. */
    private static boolean mayHaveLinks(String template) {
        String text = template.toLowerCase(Locale.ROOT);
        return text.contains("route:") || text.contains("route-") || text.contains("#routes");
    }

    private void read(ViewFile file) {
        try {
            for (ViewElement element : file.elements()) {
                elements.add(element);
                checkFormMethod(element);
                element.attributes().forEach((name, attribute) -> {
                    if (element.evaluates(attribute)) {
                        read(element, name, attribute);
                    }
                });
            }
        } catch (RuntimeException | StackOverflowError failure) {
            LogFactory.getLog(Router.class).warn("Cannot check the links by name in " + file.name() + ": " + failure);
        }
    }

    /** Only {@code route:formaction} can make a button send what browsers do not know as a {@code formmethod}. */
    private void checkFormMethod(ViewElement button) {
        ViewElement.Attribute written = button.attributes().get("formmethod");
        String method = LinkAttributes.method(button.get("formmethod"));
        if (written != null
                && button.evaluates(written)
                && method != null
                && HttpMethods.HIDDEN.contains(method)
                && !button.has("route:formaction")
                && !button.has("th:formmethod")
                && button.form() != null
                && button.form().has("route:action")) {
            problems.add(
                    written.place(),
                    "A browser sends a GET for formmethod=\"" + written.value()
                            + "\". Give the button a route:formaction that names the " + method + " route.");
        }
    }

    private void read(ViewElement element, String name, ViewElement.Attribute attribute) {
        SourceLocation place = attribute.place();
        String own = name.startsWith(RouteDialect.PREFIX + ":")
                        && !element.tag().getTemplateMode().isText()
                ? name.substring(RouteDialect.PREFIX.length() + 1).toLowerCase(Locale.ROOT)
                : "";
        if (own.equals(LinkAttributes.IF_ALLOWED)) {
            problems.check(place, () -> LinkAttributes.checkIfAllowed(attribute.value()));
        } else if (LinkAttributes.isDataAttribute(attribute.writtenName())) {
            if (!LinkAttributes.hasDataForm(own)) {
                return;
            }
            LinkExpression link = new ProblemCollector().attempt(place, () -> LinkExpression.parse(attribute.value()));
            if (link != null && link.hasLiteralTarget()) {
                Set<String> given = new ProblemCollector().attempt(place, () -> names(link));
                RouteLink.Written written =
                        link.looksLikeLink() ? RouteLink.Written.DATA_LINK : RouteLink.Written.DATA_WORD;
                problems.check(
                        place,
                        () -> validator.check(
                                new RouteLink(link.target(), given, false, written, sending(own, element))));
            }
        } else if (!own.isEmpty()) {
            problems.check(place, () -> {
                LinkAttributes.check(own, element.name());
                LinkExpression link = LinkExpression.parse(attribute.value());
                if (link.hasLiteralTarget()) {
                    validator.check(new RouteLink(
                            link.target(), names(link), false, RouteLink.Written.AS_LINK, sending(own, element)));
                } else if (Concatenations.of(link.target()) instanceof UrlText target && target.variable() != null) {
                    variables.noteReader(
                            element,
                            target.variable(),
                            new Reader(
                                    new ProblemCollector().attempt(place, () -> names(link)), sending(own, element)));
                }
            });
        } else if (!name.startsWith("th:")) {
            return;
        }
        problems.check(
                place,
                () -> RoutesCallFinder.in(attribute.value())
                        .forEach(link -> problems.check(place, () -> validator.check(link))));
    }

    private static RouteLink.@Nullable Sending sending(String attribute, ViewElement element) {
        if (attribute.equals("action") || attribute.equals("formaction")) {
            boolean isWritten = attribute.equals("formaction")
                    && element.get("th:formmethod").isEmpty();
            return new RouteLink.Sending(
                    attribute,
                    isWritten ? LinkAttributes.method(element.get("formmethod")) : null,
                    RouteLink.Sender.FORM);
        }
        String method = LinkAttributes.scriptMethod(attribute);
        if (method != null) {
            return new RouteLink.Sending(attribute, method, RouteLink.Sender.SCRIPT);
        }
        return LinkAttributes.isFollowedWithGet(attribute, element.tag())
                ? new RouteLink.Sending(attribute, "GET", RouteLink.Sender.BROWSER)
                : null;
    }

    private static @Nullable Set<String> names(LinkExpression link) {
        // Parsing would run the preprocessing, which needs the page's variables.
        if (link.arguments().contains("__")) {
            return null;
        }
        Set<String> names = new HashSet<>();
        try {
            for (Assignation assignation : link.assignations(new ExpressionContext(ThymeleafParsers.configuration()))) {
                if (!(assignation.getLeft() instanceof GenericTokenExpression name)) {
                    return null;
                }
                names.add(name.getStringRepresentation());
            }
        } catch (TemplateProcessingException bad) {
            throw new ProblemException(
                    "'" + link.arguments() + "' is not of the form name=expression, name=expression.");
        }
        return names;
    }
}

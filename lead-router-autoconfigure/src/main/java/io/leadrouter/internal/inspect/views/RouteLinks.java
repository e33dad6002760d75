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

    private final FragmentArguments<Parameter> fragments = new FragmentArguments<>();
    private final RouteLinkValidator validator;

    private final ProblemCollector problems;

    /** A link whose target is a parameter of its fragment. */
    private record Parameter(@Nullable Set<String> given, RouteLink.@Nullable Sending sending) {}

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
        others.stream().filter(links.fragments::mayBeCalledIn).forEach(links::read);
        links.fragments.arguments().forEach(argument -> {
            // If the fragment uses the argument in several links, conditions may choose among them, so only the target
            // is checked.
            Parameter use = argument.uses().size() == 1 ? argument.uses().get(0) : new Parameter(null, null);
            problems.check(
                    argument.place(),
                    () -> links.validator.check(new RouteLink(
                            argument.text(), use.given(), false, RouteLink.Written.AS_LINK, use.sending())));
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
                fragments.noteCall(element);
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
                LinkAttributes.check(own);
                LinkExpression link = LinkExpression.parse(attribute.value());
                if (link.hasLiteralTarget()) {
                    validator.check(new RouteLink(
                            link.target(), names(link), false, RouteLink.Written.AS_LINK, sending(own, element)));
                } else if (!element.fragment().isEmpty()) {
                    fragments.noteUse(
                            attribute.file(),
                            element,
                            link.target(),
                            new Parameter(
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

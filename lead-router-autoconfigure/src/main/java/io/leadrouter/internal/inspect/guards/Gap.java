package io.leadrouter.internal.inspect.guards;

import io.leadrouter.internal.core.endpoint.Endpoint;
import io.leadrouter.internal.core.endpoint.SpringPatternWriter;
import io.leadrouter.internal.core.table.TableRoute;
import io.leadrouter.internal.core.url.DecodedPath;
import io.leadrouter.internal.inspect.access.Access;
import io.leadrouter.internal.inspect.access.RulePattern;
import io.leadrouter.internal.inspect.access.UrlAccess;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;

/**
 * Two URLs of one action, of which the second admits somebody whom the first refuses.
 *
 * @param relation what the guarded URL is to the open one, as a clause that follows it; empty if both are the action's own
 */
public record Gap(UrlAccess guarded, UrlAccess open, String relation) {
    /** Whether it holds whatever the application's custom rules say. */
    boolean isProved() {
        return !open.access().isCustom()
                && open.access().exceeds(guarded.access().withoutCustomRules());
    }

    /** Whether a rule or an exclusion singles out the open URL, as for a login page among guarded ones. */
    boolean isOpenedBy(RulePattern pattern, String servletPath) {
        DecodedPath path = open.request().address().path();
        DecodedPath closed = guarded.request().address().path();
        String text = pattern.text().startsWith(servletPath + "/")
                ? pattern.text().substring(servletPath.length())
                : pattern.text();
        String prefix = text.equals(pattern.text()) ? "" : servletPath;
        return pattern.matches(path.below(prefix))
                && !pattern.matches(closed.below(prefix))
                && (text.equals(path.text()) || text.startsWith(closed.text() + "/"));
    }

    public boolean isExceptedBy(List<String> exceptions) {
        return exceptions.stream()
                .anyMatch(text ->
                        guarded.endpoint().isCalled(text) || open.endpoint().isCalled(text));
    }

    public String describe() {
        TableRoute route = open.endpoint().route();
        return route.placeholders()
                .and(guarded.endpoint().route().placeholders())
                .mask(route.target() + " is open to '" + open.access() + "' at " + open.example() + ", but needs '"
                        + guarded.access() + "' at " + guarded.example() + relation + ".\n" + advice() + " "
                        + exception(open.endpoint()));
    }

    static String exception(Endpoint endpoint) {
        return "If this is meant, add '"
                + Objects.requireNonNullElse(endpoint.route().name(), endpoint.pattern())
                + "' to lead.router.checks.access-exceptions.";
    }

    private String advice() {
        if (open.request().method().equals("HEAD")) {
            return "A rule for GET does not cover HEAD, which runs the action too.";
        }
        String patterns = SpringPatternWriter.of(open.endpoint().path(), true).texts().stream()
                .map(text -> '"' + text + '"')
                .collect(Collectors.joining(", "));
        List<String> steps = new ArrayList<>();
        if (!open.access().withoutGuards().isWithin(guarded.access().withoutGuards())) {
            String name = open.endpoint().kind() == Endpoint.Kind.ROUTE
                    ? open.endpoint().route().name()
                    : null;
            steps.add("Extend the rule to that URL, with .requestMatchers(" + patterns + ")"
                    + (name == null
                            ? "."
                            : ", or by name with RouteMatchers: .requestMatchers(routes.named(\"" + name + "\"))."));
        }
        guarded.access().guards().stream()
                .filter(guard -> !open.access().guards().contains(guard))
                .sorted(Comparator.comparing(Access::name))
                .forEach(guard -> steps.add(
                        guard.isInterceptor()
                                ? "Extend " + guard + " to that URL, with .addPathPatterns(" + patterns + ")."
                                : "Give that route " + guard + " too."));
        return String.join(" ", steps);
    }
}

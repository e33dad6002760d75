package io.leadrouter.internal.router;

import io.leadrouter.internal.core.problem.ProblemCollector;
import io.leadrouter.internal.core.problem.ProblemException;
import io.leadrouter.internal.core.problem.SpellingHints;
import io.leadrouter.internal.core.table.RedirectUrl;
import io.leadrouter.internal.core.table.RouteTable;
import io.leadrouter.internal.core.table.RouteTarget;
import io.leadrouter.internal.core.table.TableRoute;
import io.leadrouter.internal.core.table.TargetHints;
import io.leadrouter.internal.core.template.OptionalPartExpander;
import io.leadrouter.internal.core.template.TemplatePart;
import java.net.URL;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Checks that each redirect leads somewhere. */
public final class RedirectValidator implements TableCheck {

    private static final Pattern URL = Pattern.compile("(?:https?://[^/?#{}\\\\\\s]+(?:[/?#].*)?|/(?![/\\\\]).*)");

    private static final int MAX_WAYS = 1024;

    /** Browsers give up after as many redirects in a row. */
    private static final int MAX_CHAIN = 20;

    private final String localeParameter;

    /** @param localeParameter the one that a redirect fills with the visitor's language */
    public RedirectValidator(String localeParameter) {
        this.localeParameter = localeParameter;
    }

    @Override
    public void check(TableCheckContext next, ProblemCollector problems) {
        if (!next.complete()) {
            return;
        }
        RouteTable table = next.table();
        for (TableRoute route : table.routes()) {
            if (route.answer() instanceof RouteTarget.Redirect redirect) {
                problems.check(route.place(), () -> {
                    if (redirect.isToRoute()) {
                        checkRoute(route, redirect.to(), table, next.annotated());
                    } else {
                        checkUrl(route, redirect.to());
                    }
                });
            }
        }
    }

    private static void checkUrl(TableRoute route, String url) {
        RedirectUrl parsed = RedirectUrl.parse(url);
        List<List<TemplatePart>> ways = OptionalPartExpander.expansions(parsed.parts(), MAX_WAYS + 1);
        if (ways.size() > MAX_WAYS) {
            throw new ProblemException("The redirect has too many optional parts. Redirect to a named route instead.");
        }
        if (!ways.stream()
                .map(RedirectValidator::spelling)
                .allMatch(way -> way.isEmpty() || URL.matcher(way).matches())) {
            throw new ProblemException(
                    "A redirect goes to a route, a path, or an http or https URL whose host holds no variable; not to '"
                            + url + "'.");
        }
        parsed.names().forEach(name -> {
            if (route.positionOf(name) < 0 && route.options().resolver() == null) {
                throw new ProblemException("The redirect uses {" + name + "}, which is not a parameter of this route."
                        + SpellingHints.hint(name, route.variables()));
            }
        });
    }

    private static String spelling(List<TemplatePart> way) {
        return way.stream()
                .map(part -> part instanceof TemplatePart.Literal literal ? literal.text() : "{}")
                .collect(Collectors.joining());
    }

    private void checkRoute(TableRoute route, String written, RouteTable table, Supplier<RouteTable> annotated) {
        String target = RouteTable.absolute(written, route.scope());
        List<TableRoute> targets =
                table.find(target).isEmpty() ? annotated.get().find(target) : table.find(target);
        if (targets.isEmpty()) {
            throw ProblemException.absence("The redirect goes to the unknown route '" + target + "'."
                    + TargetHints.hint(target, table, annotated.get()));
        }
        if (targets.equals(List.of(route))) {
            throw new ProblemException("The route redirects to itself.");
        }
        checkChain(route, table, target);
        if (!route.options().signed()
                && targets.stream()
                        .anyMatch(to -> to.options().signed()
                                || !route.options()
                                        .sealed()
                                        .keySet()
                                        .containsAll(to.options().sealed().keySet()))) {
            throw new ProblemException("The redirect would sign or seal links to '" + target
                    + "' for anybody. Make this route signed too.");
        }
        if (targets.stream()
                .anyMatch(to -> !to.options()
                        .sealed()
                        .keySet()
                        .containsAll(route.options().sealed().keySet()))) {
            throw new ProblemException(
                    "The redirect would show sealed values in plain, since '" + target + "' does not seal them.");
        }
        if (route.options().resolver() == null
                && route.options().middleware().isEmpty()
                && targets.stream().allMatch(to -> !missing(route, to).isEmpty())) {
            throw new ProblemException("The redirect cannot fill " + missing(route, targets.get(0)) + " of "
                    + targets.get(0) + ". It passes values on by name, and has "
                    + (route.variables().isEmpty() ? "none" : route.variables())
                    + ". Use the same names in its path, or give the values in 'defaults'.");
        }
    }

    /** Checks that some chain of redirects from the route leaves them in time. An unknown target has an error of its own. */
    private static void checkChain(TableRoute route, RouteTable table, String target) {
        Set<TableRoute> seen = new HashSet<>(Set.of(route));
        List<TableRoute> step = List.of(route);
        for (int length = 0; length <= MAX_CHAIN; length++) {
            List<TableRoute> next = new ArrayList<>();
            for (TableRoute from : step) {
                List<TableRoute> targets =
                        from.answer() instanceof RouteTarget.Redirect redirect && redirect.isToRoute()
                                ? table.find(RouteTable.absolute(redirect.to(), from.scope()))
                                : List.of();
                if (targets.isEmpty()) {
                    return;
                }
                targets.stream().filter(seen::add).forEach(next::add);
            }
            if (next.isEmpty()) {
                throw new ProblemException("The redirect to '" + target + "' leads into a circle of redirects.");
            }
            step = next;
        }
        throw new ProblemException("The redirect to '" + target + "' starts a chain of more than " + MAX_CHAIN
                + " redirects, which is the limit of browsers. Redirect to its end.");
    }

    private List<String> missing(TableRoute from, TableRoute to) {
        return to.unfilled(name -> name.equals(localeParameter)
                || from.positionOf(name) >= 0
                || from.options().sealed().containsKey(name));
    }
}

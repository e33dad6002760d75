package io.leadrouter.internal.router.check;

import dk.brics.automaton.Automaton;
import io.leadrouter.internal.core.endpoint.TemplateAutomata;
import io.leadrouter.internal.core.match.RouteMatcher;
import io.leadrouter.internal.core.regex.VariableRegex;
import io.leadrouter.internal.core.table.ActionMethod;
import io.leadrouter.internal.core.table.HttpMethods;
import io.leadrouter.internal.core.table.RouteConditions;
import io.leadrouter.internal.core.table.TableRoute;
import io.leadrouter.internal.core.template.RouteTemplate;
import io.leadrouter.internal.core.template.TemplatePart;
import io.leadrouter.internal.core.url.DecodedPath;
import io.leadrouter.internal.core.url.RejectedUrlException;
import io.leadrouter.internal.core.url.RequestAddress;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.util.function.SingletonSupplier;
import org.springframework.web.bind.annotation.RequestBody;

/**
 * Proves that earlier routes take every request that a route accepts.
 *
 * <p>It takes a path that the route accepts, and asks the real matcher who gets it. If that is nobody earlier, the route
 * is reachable; this settles nearly all routes with one lookup. Otherwise it subtracts all that the earlier route accepts
 * and tries a path of what is left, until nothing is.
 */
final class Hiding {

    private static final int MAX_HIDERS = 32;

    private final RouteMatcher matcher;
    private final Supplier<TemplateAutomata> languages = SingletonSupplier.of(TemplateAutomata::new);
    private final Map<VariableRegex, String> samples = new HashMap<>();

    Hiding(RouteMatcher matcher) {
        this.matcher = matcher;
    }

    /** The routes that together hide this one; empty if it is reachable, or if that cannot be proved. */
    Set<TableRoute> hiders(TableRoute route) {
        Set<TableRoute> hiders = new LinkedHashSet<>();
        try {
            if (route.methods().isEmpty()) {
                return isHidden(route, HttpMethods.ANY, hiders) ? hiders : Set.of();
            }
            for (String method : route.methods()) {
                if (!isHidden(route, HttpMethods.rivals(method), hiders)) {
                    return Set.of();
                }
            }
            return hiders;
        } catch (RejectedUrlException budgetSpent) {
            return Set.of();
        }
    }

    private boolean isHidden(TableRoute route, int methods, Set<TableRoute> hiders) {
        RouteTemplate host = route.conditions().host();
        RequestAddress address = new RequestAddress(
                route.scheme(),
                host == null ? null : sample(host.parts()),
                TemplateAutomata.path(sample(route.path().parts())));
        boolean validSample = address.path().text().startsWith("/")
                && (DecodedPath.isPlain(address.path().outline())
                        || DecodedPath.parse(address.path().encoded()) != null);
        if (validSample && matcher.fittingBefore(route, methods, address).isEmpty()) {
            return false;
        }
        Automaton left = languages.get().atLeast(route.path());
        for (int round = 0; left != null && !left.isEmpty() && round < MAX_HIDERS; round++) {
            left = withoutNextHider(
                    left,
                    route,
                    methods,
                    address.withPath(TemplateAutomata.path(left.getShortestExample(true))),
                    hiders);
            if (left != null && left.isEmpty()) {
                return true;
            }
        }
        return false;
    }

    /** Null if no earlier route is sure to take the address. */
    private @Nullable Automaton withoutNextHider(
            Automaton left, TableRoute route, int methods, RequestAddress address, Set<TableRoute> hiders) {
        for (TableRoute earlier : matcher.fittingBefore(route, methods, address)) {
            Automaton taken = covers(earlier, route) ? languages.get().exactly(earlier.path()) : null;
            if (taken != null) {
                hiders.add(earlier);
                Automaton rest = left.minus(taken);
                return TemplateAutomata.bounded(rest) ? Automaton.minimize(rest) : null;
            }
        }
        return null;
    }

    /** Whether the earlier route, given that path and method fit, takes whatever the later one would. */
    private boolean covers(TableRoute earlier, TableRoute later) {
        RouteConditions first = earlier.conditions();
        RouteConditions second = later.conditions();
        return earlier.options().resolver() == null
                && earlier.options().codecs().isEmpty()
                && (first.scheme() == null || first.scheme().equals(second.scheme()))
                && (first.consumes().isEmpty()
                        || (first.consumes().equals(second.consumes()) && !hasOptionalBody(later)))
                && (first.produces().isEmpty() || first.produces().equals(second.produces()))
                && coversHost(first.host(), second.host());
    }

    /** An action whose body is optional also takes requests without one, whatever its route consumes. */
    private static boolean hasOptionalBody(TableRoute route) {
        ActionMethod action = route.actionMethod();
        return action != null
                && action.parameters().values().stream()
                        .map(parameter -> parameter.getParameterAnnotation(RequestBody.class))
                        .anyMatch(body -> body != null && !body.required());
    }

    private boolean coversHost(@Nullable RouteTemplate earlier, @Nullable RouteTemplate later) {
        if (earlier == null || later == null) {
            return earlier == null;
        }
        if (earlier.toString().equals(later.toString())) {
            return true;
        }
        Automaton wide = languages.get().exactly(earlier);
        Automaton narrow = languages.get().atLeast(later);
        return wide != null && narrow != null && narrow.subsetOf(wide);
    }

    /** Text that the parts accept, or at least that the generous automaton of them does. */
    private String sample(List<TemplatePart> parts) {
        StringBuilder out = new StringBuilder();
        for (TemplatePart part : parts) {
            if (part instanceof TemplatePart.Literal literal) {
                out.append(literal.text());
            } else if (part instanceof TemplatePart.Variable variable) {
                out.append(
                        variable.regex() == null ? "x0x" : samples.computeIfAbsent(variable.regex(), Hiding::sample));
            } else if (part instanceof TemplatePart.Group group) {
                out.append(sample(group.parts()));
            }
        }
        return out.toString();
    }

    private static String sample(VariableRegex regex) {
        Automaton values = regex.automaton();
        if (values == null) {
            return "x0x";
        }
        String readable = values.intersection(Automaton.makeCharRange('a', 'z')
                        .union(Automaton.makeCharRange('0', '9'))
                        .repeat(1))
                .getShortestExample(true);
        return readable != null ? readable : Objects.toString(values.getShortestExample(true), "");
    }
}

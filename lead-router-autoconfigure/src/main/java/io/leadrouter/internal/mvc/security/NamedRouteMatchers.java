package io.leadrouter.internal.mvc.security;

import io.leadrouter.Route;
import io.leadrouter.internal.core.problem.ProblemCollector;
import io.leadrouter.internal.core.problem.ProblemException;
import io.leadrouter.internal.core.problem.SourceLocation;
import io.leadrouter.internal.core.problem.SpellingHints;
import io.leadrouter.internal.core.table.TargetHints;
import io.leadrouter.internal.mvc.dispatch.RouteIntrospector;
import io.leadrouter.internal.router.TableCheck;
import io.leadrouter.internal.router.TableCheckContext;
import io.leadrouter.security.RouteMatchers;
import jakarta.servlet.http.HttpServletRequest;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.security.web.util.matcher.RequestMatcher;
import org.springframework.util.PatternMatchUtils;

/** Makes matchers, and checks each table against their patterns: a rule for a renamed route would guard nothing. */
public final class NamedRouteMatchers implements RouteMatchers, TableCheck {

    private final Supplier<RouteIntrospector> introspector;
    private final boolean partial;
    private final Map<String, SourceLocation> patternsInUse = new ConcurrentHashMap<>();

    private volatile @Nullable TableCheckContext checked;

    /** @param partial whether the context is a test slice, whose table may lack routes */
    public NamedRouteMatchers(Supplier<RouteIntrospector> introspector, boolean partial) {
        this.introspector = introspector;
        this.partial = partial;
    }

    @Override
    public RequestMatcher named(String... patterns) {
        if (patterns.length == 0) {
            throw new IllegalArgumentException("Give at least one route name or pattern.");
        }
        SourceLocation caller = SourceLocation.ofCaller(NamedRouteMatchers.class);
        List<String> copy = List.of(patterns);
        copy.forEach(pattern -> patternsInUse.putIfAbsent(pattern, caller));
        // With lazy initialization, rules are made after the table was checked.
        TableCheckContext table = checked;
        if (table != null) {
            ProblemCollector problems = new ProblemCollector();
            check(table, problems);
            problems.throwIfAny();
        }
        return new RequestMatcher() {
            @Override
            public boolean matches(HttpServletRequest request) {
                Route route = introspector.get().route(request);
                return route != null && copy.stream().anyMatch(pattern -> fits(pattern, route));
            }

            @Override
            public String toString() {
                return "Routes " + copy;
            }
        };
    }

    private static boolean fits(String pattern, Route route) {
        String scope = route.scope() == null ? "" : route.scope() + ".";
        // A scope inside a resource is not at the start of its routes' names.
        return PatternMatchUtils.simpleMatch(pattern, route.name())
                || (pattern.endsWith("*") && PatternMatchUtils.simpleMatch(pattern, scope));
    }

    @Override
    public void check(TableCheckContext next, ProblemCollector problems) {
        checked = next;
        patternsInUse.forEach((pattern, place) -> {
            if (!partial
                    && next.complete()
                    && next.table().withAbsent().stream().noneMatch(route -> fits(pattern, route))) {
                Set<String> known = new HashSet<>();
                for (Route route : next.table().routes()) {
                    Stream.of(route.name(), route.scope() == null ? null : route.scope() + ".*")
                            .filter(Objects::nonNull)
                            .forEach(known::add);
                }
                problems.add(
                        place,
                        ProblemException.absence("The security rule for '" + pattern + "' fits no route of the table."
                                + TargetHints.missingAction(pattern, next.table())
                                        .orElseGet(() -> SpellingHints.hint(pattern, known))));
            }
        });
    }
}

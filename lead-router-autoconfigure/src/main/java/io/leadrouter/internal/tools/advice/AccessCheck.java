package io.leadrouter.internal.tools.advice;

import io.leadrouter.internal.core.endpoint.Endpoint;
import io.leadrouter.internal.core.endpoint.Endpoints;
import io.leadrouter.internal.core.link.LinkContext;
import io.leadrouter.internal.core.problem.ProblemCollector;
import io.leadrouter.internal.core.table.ActionMethod;
import io.leadrouter.internal.core.table.Libraries;
import io.leadrouter.internal.core.table.RouteTarget;
import io.leadrouter.internal.inspect.access.Access;
import io.leadrouter.internal.inspect.access.AccessTable;
import io.leadrouter.internal.inspect.access.ApplicationAccess;
import io.leadrouter.internal.inspect.access.UrlAccess;
import io.leadrouter.internal.inspect.guards.Gap;
import io.leadrouter.internal.inspect.guards.GuardCheck;
import io.leadrouter.internal.router.TableCheck;
import io.leadrouter.internal.router.TableCheckContext;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.springframework.context.ApplicationContext;

/**
 * Reports an action that is guarded at one URL and less so at another, a security annotation that has no effect,
 * and a rule that guards nothing. Any of these may be meant, unlike what {@link GuardCheck} proves.
 *
 * @param exceptions the names, actions or templates of the endpoints to pass over
 */
public record AccessCheck(
        ApplicationContext context, LinkContext links, List<String> exceptions, List<String> servedElsewhere)
        implements TableCheck {

    @Override
    public void check(TableCheckContext next, ProblemCollector problems) {
        ApplicationAccess application = new ApplicationAccess(context);
        if (application.hasGuards(next.table())) {
            Endpoints endpoints = next.endpoints().get();
            AccessTable table = AccessTable.of(application, endpoints, links, List.of());
            checkAnnotations(application, endpoints, problems);
            checkUrls(table, problems);
            UnusedPatterns.report(
                    context,
                    application,
                    endpoints,
                    table,
                    Stream.concat(exceptions.stream(), servedElsewhere.stream()).toList(),
                    problems);
        }
    }

    private boolean isExcepted(Endpoint endpoint) {
        return exceptions.stream().anyMatch(endpoint::isCalled);
    }

    private void checkAnnotations(ApplicationAccess application, Endpoints endpoints, ProblemCollector problems) {
        Set<Method> seen = new HashSet<>();
        for (Endpoint endpoint : endpoints.all()) {
            ActionMethod action = endpoint.actionMethod();
            if (action != null && !isExcepted(endpoint) && seen.add(action.method())) {
                application
                        .annotationsWithoutEffect(action)
                        .forEach(text -> problems.add(
                                endpoint.route().place(),
                                "On " + endpoint.route().target() + " at " + endpoint.pattern() + ", " + text));
            }
        }
    }

    private void checkUrls(AccessTable table, ProblemCollector problems) {
        Map<List<Object>, List<UrlAccess>> byAction = new LinkedHashMap<>();
        for (UrlAccess url : table.all()) {
            Endpoint endpoint = url.endpoint();
            ActionMethod action = endpoint.actionMethod();
            if (action != null && !Libraries.contain(action.controllerType())) {
                byAction.computeIfAbsent(List.of(action.beanName(), action.method()), absent -> new ArrayList<>())
                        .add(url);
            } else if (endpoint.route().answer() instanceof RouteTarget.View
                    || endpoint.route().answer() instanceof RouteTarget.Function) {
                byAction.computeIfAbsent(List.of(endpoint.route().answer()), absent -> new ArrayList<>())
                        .add(url);
            }
        }

        for (List<UrlAccess> urls : byAction.values()) {
            Set<Endpoint> reported = new HashSet<>();
            // One action may have thousands of URLs, but they have few accesses.
            Map<Access, List<UrlAccess>> byAccess = urls.stream()
                    .collect(Collectors.groupingBy(UrlAccess::access, LinkedHashMap::new, Collectors.toList()));
            Map<Access, List<UrlAccess>> stricter = new HashMap<>();
            for (UrlAccess open : urls) {
                List<UrlAccess> others = stricter.computeIfAbsent(
                        open.access(),
                        access -> byAccess.entrySet().stream()
                                .filter(group -> isStricter(group.getKey(), access))
                                .flatMap(group -> group.getValue().stream())
                                .toList());
                others.stream()
                        .filter(guarded -> isComparable(guarded, open, table))
                        .map(guarded -> new Gap(guarded, open, ""))
                        .filter(gap -> !gap.isExceptedBy(exceptions))
                        .findFirst()
                        .filter(gap -> reported.add(open.endpoint()))
                        .ifPresent(gap -> problems.add(open.endpoint().route().place(), gap.describe()));
            }
        }
    }

    /** Other middleware is no substitute for that of the first, but a signature or a stricter rule may be. */
    private static boolean isStricter(Access one, Access other) {
        boolean keepsAllElse = one.isWithin(other.keepingGuards(Access::isSignature));
        return keepsAllElse && other.exceeds(one);
    }

    /** Different methods at one URL often have different rules on purpose, but HEAD runs the action of GET. */
    private static boolean isComparable(UrlAccess guarded, UrlAccess open, AccessTable table) {
        String method = guarded.request().method();
        if (method.equals("HEAD")) {
            return false;
        }
        if (open.request().method().equals("HEAD")) {
            return method.equals("GET")
                    && guarded.request().address().equals(open.request().address());
        }
        return method.equals(open.request().method())
                || (!guarded.endpoint().pattern().equals(open.endpoint().pattern())
                        && table.of(guarded.endpoint()).stream()
                                .noneMatch(other -> other.request()
                                        .method()
                                        .equals(open.request().method())));
    }
}

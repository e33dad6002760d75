package io.leadrouter.internal.tools.check;

import io.leadrouter.Router;
import io.leadrouter.internal.core.endpoint.Endpoint;
import io.leadrouter.internal.core.endpoint.Endpoints;
import io.leadrouter.internal.core.link.LinkContext;
import io.leadrouter.internal.core.problem.ProblemCollector;
import io.leadrouter.internal.core.table.ActionMethod;
import io.leadrouter.internal.core.table.Libraries;
import io.leadrouter.internal.core.table.RouteTarget;
import io.leadrouter.internal.core.table.TableRoute;
import io.leadrouter.internal.router.TableCheck;
import io.leadrouter.internal.router.TableCheckContext;
import io.leadrouter.internal.tools.access.Access;
import io.leadrouter.internal.tools.access.AccessTable;
import io.leadrouter.internal.tools.access.ApplicationAccess;
import io.leadrouter.internal.tools.access.UrlAccess;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.logging.LogFactory;
import org.springframework.context.ApplicationContext;

/**
 * Reports an action that is guarded at one URL and less so at another, and a security annotation that has no effect.
 * Its own failure is only logged.
 *
 * @param exceptions the names, actions or templates of the endpoints to pass over
 */
public record AccessCheck(ApplicationContext context, LinkContext links, List<String> exceptions)
        implements TableCheck {

    @Override
    public void check(TableCheckContext next, ProblemCollector problems) {
        try {
            ApplicationAccess application = new ApplicationAccess(context);
            if (application.isSecured()) {
                Endpoints endpoints = next.endpoints().get();
                checkAnnotations(application, endpoints, problems);
                checkUrls(application, next, AccessTable.of(application, endpoints, links, List.of()), problems);
            }
        } catch (RuntimeException | LinkageError failure) {
            LogFactory.getLog(Router.class)
                    .warn("lead.router.checks.access could not finish, so it may have missed mistakes.", failure);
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

    private void checkUrls(
            ApplicationAccess application, TableCheckContext next, AccessTable table, ProblemCollector problems) {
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
        OldUrls oldUrls = new OldUrls(application, next, table);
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
                Stream.concat(
                                others.stream().filter(guarded -> isComparable(guarded, open, table)),
                                oldUrls.of(open).stream().filter(old -> isStricter(old.access(), open.access())))
                        .filter(guarded -> !isExcepted(guarded.endpoint()) && !isExcepted(open.endpoint()))
                        .findFirst()
                        .filter(guarded -> reported.add(open.endpoint()))
                        .ifPresent(
                                guarded -> problems.add(open.endpoint().route().place(), describe(guarded, open)));
            }
        }
    }

    private static boolean isStricter(Access one, Access other) {
        return one.isWithin(other) && !other.isWithin(one);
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

    private static String describe(UrlAccess guarded, UrlAccess open) {
        TableRoute route = open.endpoint().route();
        String advice = open.request().method().equals("HEAD")
                ? "A rule for GET does not cover HEAD, which runs the action too."
                : "Extend the rule to that URL.";
        return route.target() + " is open to '" + open.access() + "' at " + open.example() + ", but needs '"
                + guarded.access() + "' at " + guarded.example()
                + (guarded.endpoint().route().answer() instanceof RouteTarget.Redirect ? ", which redirects to it" : "")
                + ".\n" + advice
                + " If this is meant, add '"
                + Objects.requireNonNullElse(route.name(), open.endpoint().pattern())
                + "' to lead.router.checks.access-exceptions.";
    }
}

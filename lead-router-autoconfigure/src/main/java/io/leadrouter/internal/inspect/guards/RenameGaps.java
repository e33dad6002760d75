package io.leadrouter.internal.inspect.guards;

import io.leadrouter.internal.core.endpoint.Endpoint;
import io.leadrouter.internal.core.endpoint.Endpoints;
import io.leadrouter.internal.core.table.ActionMethod;
import io.leadrouter.internal.core.table.RouteTable;
import io.leadrouter.internal.core.table.RouteTarget;
import io.leadrouter.internal.core.table.TableRoute;
import io.leadrouter.internal.core.template.TemplatePart;
import io.leadrouter.internal.inspect.access.Access;
import io.leadrouter.internal.inspect.access.AccessTable;
import io.leadrouter.internal.inspect.access.UrlAccess;
import io.leadrouter.internal.inspect.inputs.ActionInputReader;
import io.leadrouter.internal.router.TableCheckContext;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * Compares a page with the URLs that it had before: those that redirect to it for good, and those of the annotation that its
 * route has taken over. A rule that guards only those was left behind by a rename.
 */
final class RenameGaps {
    private static final String REDIRECTS = ", which redirects to it";

    private final Urls urls;
    private final TableCheckContext next;
    private final ActionInputReader inputs;
    private final List<Gap> gaps = new ArrayList<>();

    RenameGaps(Urls urls, TableCheckContext next, ActionInputReader inputs) {
        this.urls = urls;
        this.next = next;
        this.inputs = inputs;
    }

    static boolean mayHave(TableRoute route) {
        return route.replacedPattern() != null || isPermanent(route);
    }

    private static boolean isPermanent(TableRoute route) {
        return route.answer() instanceof RouteTarget.Redirect redirect && redirect.isPermanent();
    }

    List<Gap> find(Function<ActionMethod, List<Endpoint>> annotations) {
        List<Endpoint> routes = urls.endpoints().all().stream()
                .filter(endpoint -> endpoint.kind() == Endpoint.Kind.ROUTE && mayHave(endpoint.route()))
                .toList();
        findAtAnnotations(routes, annotations);
        List<Endpoint> redirects = routes.stream()
                .filter(endpoint -> isPermanent(endpoint.route()))
                .toList();
        AccessTable table = urls.near(redirects);
        Map<Endpoint, List<UrlAccess>> guarded = new LinkedHashMap<>();
        for (Endpoint redirect : redirects) {
            List<UrlAccess> old =
                    Urls.of(redirect, table).stream().map(urls::byPath).toList();
            if (old.stream().anyMatch(url -> !url.access().equals(Access.ANYONE))) {
                guarded.put(redirect, old);
            }
        }
        if (!guarded.isEmpty()) {
            findAtRoutes(guarded);
            gaps.addAll(new PathRedirectGaps(urls, inputs, redirects).find(REDIRECTS));
        }
        return gaps;
    }

    private void findAtAnnotations(List<Endpoint> routes, Function<ActionMethod, List<Endpoint>> annotations) {
        Map<Endpoint, List<Endpoint>> moves = new LinkedHashMap<>();
        routes.stream()
                .filter(route -> route.replacedPattern() != null)
                .collect(Collectors.groupingBy(
                        route -> Objects.requireNonNull(route.actionMethod()), LinkedHashMap::new, Collectors.toList()))
                .forEach((action, ofAction) -> {
                    List<Endpoint> annotated = annotations.apply(action);
                    List<Endpoint> added = withOtherPaths(ofAction, annotated);
                    if (!added.isEmpty()) {
                        withOtherPaths(annotated, ofAction).forEach(old -> moves.put(old, added));
                    }
                });
        if (moves.isEmpty()) {
            return;
        }
        List<Endpoint> left = List.copyOf(moves.keySet());
        AccessTable before = new Urls(
                        urls.application(), new Endpoints(left, urls.endpoints().conditions()), urls.links())
                .near(left);
        AccessTable now =
                urls.near(moves.values().stream().flatMap(List::stream).toList());
        moves.forEach((old, added) -> {
            List<UrlAccess> was =
                    Urls.of(old, before).stream().map(urls::byPath).toList();
            added.forEach(page -> compare(was, Urls.of(page, now), ", the path of its annotation"));
        });
    }

    private static List<Endpoint> withOtherPaths(List<Endpoint> some, List<Endpoint> others) {
        return some.stream()
                .filter(one -> others.stream()
                        .noneMatch(other -> other.path().key().equals(one.path().key())))
                .toList();
    }

    private void findAtRoutes(Map<Endpoint, List<UrlAccess>> guarded) {
        Map<String, List<Endpoint>> byRoute =
                urls.endpoints().all().stream().collect(Collectors.groupingBy(endpoint -> keyOf(endpoint.route())));
        Map<Endpoint, List<Endpoint>> pages = new LinkedHashMap<>();
        for (Endpoint redirect : guarded.keySet()) {
            Set<TableRoute> reached = new LinkedHashSet<>();
            follow(redirect.route(), reached);
            pages.put(
                    redirect,
                    reached.stream()
                            .filter(route -> !(route.answer() instanceof RouteTarget.Redirect))
                            .flatMap(route -> byRoute.getOrDefault(keyOf(route), List.of()).stream())
                            .distinct()
                            .toList());
        }
        AccessTable now =
                urls.near(pages.values().stream().flatMap(List::stream).toList());
        guarded.forEach((redirect, was) ->
                pages.getOrDefault(redirect, List.of()).forEach(page -> compare(was, Urls.of(page, now), REDIRECTS)));
    }

    /** An annotated method is described once for links, under each of its names, and once as an endpoint. */
    private static String keyOf(TableRoute route) {
        return route.target() + " " + (route.naming().explicit() || route.scope() != null ? route.name() : "");
    }

    private void follow(TableRoute from, Set<TableRoute> reached) {
        Deque<TableRoute> open = new ArrayDeque<>(List.of(from));
        while (!open.isEmpty()) {
            TableRoute route = open.remove();
            if (route.answer() instanceof RouteTarget.Redirect redirect
                    && redirect.isToRoute()
                    && redirect.isPermanent()) {
                String name = RouteTable.absolute(redirect.to(), route.scope());
                List<TableRoute> found = next.table().find(name);
                (found.isEmpty() ? next.annotated().get().find(name) : found)
                        .stream().filter(reached::add).forEach(open::add);
            }
        }
    }

    /** Which old URL became which new one is not known, so one side is held to all of the other. */
    private void compare(List<UrlAccess> was, List<UrlAccess> now, String relation) {
        for (UrlAccess open : now) {
            List<UrlAccess> old = withMethodOf(open, was);
            Access atAnyOld = Access.anyOf(old.stream().map(UrlAccess::access).toList());
            Access atAllNew = Access.allOf(
                    withMethodOf(open, now).stream().map(UrlAccess::access).toList());
            old.stream()
                    .filter(url -> open.access().exceeds(atAnyOld)
                            || (hasOwnPrefix(url.endpoint()) && atAllNew.exceeds(url.access())))
                    .findFirst()
                    .ifPresent(guarded -> gaps.add(new Gap(guarded, open, relation)));
        }
    }

    /** A path such as <code>/{slug}</code> also fits the rules that are there for other pages. */
    private static boolean hasOwnPrefix(Endpoint old) {
        return old.path().parts().get(0) instanceof TemplatePart.Literal first
                && first.text().length() > 1;
    }

    private static List<UrlAccess> withMethodOf(UrlAccess one, List<UrlAccess> all) {
        return all.stream()
                .filter(url -> url.request().method().equals(one.request().method()))
                .toList();
    }
}

package io.leadrouter.internal.mvc.dispatch;

import io.leadrouter.LinkException;
import io.leadrouter.internal.core.match.MatchResult;
import io.leadrouter.internal.core.table.ActionMethod;
import io.leadrouter.internal.core.table.EntityVariable;
import io.leadrouter.internal.core.table.EntryKey;
import io.leadrouter.internal.core.table.TableRoute;
import io.leadrouter.internal.core.url.DecodedPath;
import io.leadrouter.internal.mvc.entities.RequestEntities;
import io.leadrouter.internal.mvc.request.ServletRequestContext;
import io.leadrouter.internal.mvc.request.ServletRequests;
import io.leadrouter.internal.router.RouterSnapshot;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.lang.reflect.AnnotatedElement;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.core.annotation.MergedAnnotations;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;

/** Sends a GET for an entity to the path that a link to it has, on a route with {@code canonical: true}. */
final class CanonicalRedirect {

    private CanonicalRedirect() {}

    /** Returns null if the request is to stay. It loads the entity, so it comes after the route's middleware. */
    static @Nullable String locationFor(
            HttpServletRequest request, MatchResult match, Supplier<RouterSnapshot> snapshots) {
        TableRoute route = match.route();
        if (route.entities().isEmpty()
                || !route.options().values().flag(EntryKey.CANONICAL, false)
                || route.options().needsKeys()
                || request.getDispatcherType() != DispatcherType.REQUEST
                || !(request.getMethod().equals("GET") || request.getMethod().equals("HEAD"))) {
            return null;
        }
        EntityVariable variable = route.entities().get(route.entities().size() - 1);
        Object entity = RequestEntities.of(request, match).get(variable);
        if (entity == null) {
            return null;
        }
        RouterSnapshot snapshot = snapshots.get();
        try {
            String path = snapshot.baseUrl()
                    .prefixes()
                    .withBasePath(snapshot.links()
                            .bind(route, Map.of(variable.name(), entity), match.written())
                            .path());
            DecodedPath sent = DecodedPath.parse(ServletRequests.within(request));
            // Servers refuse these escapes by default, so the page would have no URL left.
            return sent == null || path.matches(".*%(2F|5C|25|3B).*") || sent.equals(DecodedPath.parse(path))
                    ? null
                    : RedirectHandler.withQuery(
                            new ServletRequestContext(request, "").prefix() + path, request.getQueryString());
        } catch (LinkException noBetterPath) {
            return null;
        }
    }

    /** Whether method security may refuse the request. The redirect would else tell the entity's title to anyone. */
    static boolean mustAskAction(TableRoute route) {
        ActionMethod action = route.actionMethod();
        return action != null
                && Stream.<AnnotatedElement>of(action.method(), action.controllerType())
                        .flatMap(element ->
                                MergedAnnotations.from(element, MergedAnnotations.SearchStrategy.TYPE_HIERARCHY)
                                        .stream())
                        .anyMatch(annotation -> annotation
                                .getType()
                                .getName()
                                .matches("(org\\.springframework|jakarta\\.annotation)\\.security\\..*"));
    }

    /** A browser that kept the redirect would loop once a title is changed back. */
    static void send(HttpServletResponse response, String location) {
        response.setStatus(HttpStatus.MOVED_PERMANENTLY.value());
        response.setHeader(HttpHeaders.LOCATION, location);
        response.setHeader(HttpHeaders.CACHE_CONTROL, "no-store");
    }
}

package io.leadrouter.internal.mvc;

import io.leadrouter.internal.link.CurrentRequest;
import io.leadrouter.internal.link.Site;
import io.leadrouter.internal.match.Miss;
import io.leadrouter.internal.neighbour.Neighbours;
import io.leadrouter.internal.router.Snapshot;
import io.leadrouter.internal.table.HttpMethods;
import io.leadrouter.internal.url.Address;
import io.leadrouter.internal.url.DecodedPath;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.http.HttpServletRequest;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.web.HttpRequestMethodNotSupportedException;
import org.springframework.web.server.ResponseStatusException;

/** Chooses the answer to a request that no route takes: a redirect, {@code Allow}, 405, 406 or 415, or none. */
final class MissedRequest {

    private final HttpServletRequest request;
    private final DecodedPath fullPath;
    private final Snapshot snapshot;
    private final Neighbours neighbours;

    MissedRequest(HttpServletRequest request, DecodedPath fullPath, Snapshot snapshot, Neighbours neighbours) {
        this.request = request;
        this.fullPath = fullPath;
        this.snapshot = snapshot;
        this.neighbours = neighbours;
    }

    @Nullable
    Decision decide(String method, Address address, List<MediaTypes> unmet) {
        return unlessTheirs(
                unmet.isEmpty()
                        ? decide(snapshot.matcher().misses().of(method, address), address)
                        : new Decision.Refuse(MediaTypes.refusal(unmet, request), null));
    }

    /**
     * For a path that Spring's patterns, and so rules and interceptors, tell from the address that it decodes to: base-path
     * with a slash after it, a context path or servlet path without one, and a matrix part after a trailing slash.
     */
    @Nullable
    Decision decideOtherSpelling(String method, Address declared) {
        return unlessTheirs(decide(snapshot.matcher().misses().ofOtherEnding(method, declared), declared));
    }

    private @Nullable Decision unlessTheirs(@Nullable Decision decision) {
        return decision == null
                        || neighbours.annotated().comeClose(request, fullPath)
                        || neighbours.serve(request, fullPath)
                ? null
                : decision;
    }

    private @Nullable Decision decide(@Nullable Miss miss, Address address) {
        if (miss instanceof Miss.Moved moved) {
            return request.getDispatcherType() == DispatcherType.REQUEST ? redirect(moved) : null;
        }
        if (!(miss instanceof Miss.WrongMethod wrong)) {
            return null;
        }
        Set<String> allowed = new TreeSet<>(HttpMethods.ORDER);
        allowed.addAll(wrong.allowed());
        allowed.addAll(neighbours.annotated().methods(request, fullPath));
        if (request.getMethod().equals("OPTIONS")) {
            String patches = snapshot.matcher().fitting(address, HttpMethods.takers("PATCH")).stream()
                    .flatMap(route -> route.conditions().consumes().stream())
                    .filter(type -> !type.startsWith("!"))
                    .distinct()
                    .collect(Collectors.joining(", "));
            return new Decision.Answer((in, out) -> {
                out.setHeader(HttpHeaders.ALLOW, String.join(",", allowed));
                if (!patches.isEmpty()) {
                    out.setHeader(HttpHeaders.ACCEPT_PATCH, patches);
                }
            });
        }
        return new Decision.Refuse(new HttpRequestMethodNotSupportedException(request.getMethod(), allowed), null);
    }

    private Decision redirect(Miss.Moved moved) {
        CurrentRequest current = new ServletCurrentRequest(request, "");
        Site site = snapshot.site();
        boolean hostIsDeclared = moved.toHttps() && moved.route().host() != null;
        String start = moved.toHttps()
                ? site.start("https", hostIsDeclared ? moved.to().host() : null, current)
                : current.prefix();
        if (start == null) {
            return new Decision.Refuse(
                    new ResponseStatusException(HttpStatus.BAD_REQUEST, "The host is not valid"), null);
        }
        String location = RouteRedirect.withQuery(
                start + site.prefixes().withBasePath(moved.to().path().encoded()), request.getQueryString());
        return new Decision.Answer((in, out) -> {
            out.setStatus(HttpStatus.PERMANENT_REDIRECT.value());
            out.setHeader(HttpHeaders.LOCATION, location);
        });
    }
}

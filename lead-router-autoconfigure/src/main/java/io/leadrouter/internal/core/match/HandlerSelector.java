package io.leadrouter.internal.core.match;

import io.leadrouter.internal.core.table.HttpMethods;
import io.leadrouter.internal.core.table.Mapping;
import io.leadrouter.internal.core.table.RouteConditions;
import io.leadrouter.internal.core.url.DecodedPath;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Selects the handler of a request, whether it is real or simulated by a tool. An instance serves one request.
 *
 * <ol>
 * <li>An annotated method comes before any route.
 * <li>Then the first route whose conditions the request meets. It yields to a later form or version of its page
 * that the request prefers.
 * <li>A route that catches the path in a variable yields to a static file or another handler.
 * </ol>
 */
public final class HandlerSelector<R extends Mapping> {
    public enum Outcome {
        ANNOTATED_METHOD,
        ROUTE,
        /** A route matched, but yielded to a static file or another handler. */
        OTHER_HANDLER,
        /** The best route refuses the request's API version. */
        WRONG_VERSION,
        /** No route takes the request, so the handler mappings after the router's are asked. */
        NO_ROUTE
    }

    private final Candidates<R> candidates;
    private final RequestConditions request;
    private final DecodedPath path;
    private String method = "GET";
    private boolean askedForOtherHandler;
    private boolean hasOtherHandler;
    private boolean negotiates = true;
    private @Nullable R preferred;
    private @Nullable R route;
    private @Nullable RuntimeException versionError;
    private List<R> unmet = List.of();

    /** @param path the request's path, in the form that the candidates' templates are matched against */
    public HandlerSelector(Candidates<R> candidates, RequestConditions request, DecodedPath path) {
        this.candidates = candidates;
        this.request = request;
        this.path = path;
    }

    /**
     * Decides for a method.
     *
     * @param errorPage whether the request is for an error page, which is shown whatever method failed
     */
    public Outcome select(String method, boolean errorPage) {
        if (candidates.hasAnnotatedMethod()) {
            return Outcome.ANNOTATED_METHOD;
        }
        boolean found = findRoute(method) || (errorPage && findRoute("GET"));
        if (!found && preferred != null) {
            // The preferred route has declined, so the order decides.
            negotiates = false;
            preferred = null;
            found = findRoute(method) || (errorPage && findRoute("GET"));
        }
        if (found) {
            return Outcome.ROUTE;
        }
        if (hasOtherHandler) {
            return Outcome.OTHER_HANDLER;
        }
        return versionError != null ? Outcome.WRONG_VERSION : Outcome.NO_ROUTE;
    }

    /**
     * Returns the route that takes the request or refuses its version; else the last one passed to
     * {@link Candidates#accepts}.
     */
    public @Nullable R route() {
        return route;
    }

    /** The routes whose conditions the request did not meet. */
    public List<R> unmet() {
        return unmet;
    }

    public @Nullable RuntimeException versionError() {
        return versionError;
    }

    /** OPTIONS and TRACE go only to a route that names them. HEAD goes there first, and then where GET would. */
    private boolean findRoute(String wanted) {
        method = wanted;
        return candidates.firstRoute(HttpMethods.firstChoice(wanted), this::admits) != null
                || (wanted.equals("HEAD")
                        && candidates.firstRoute(HttpMethods.accepting(wanted), this::admits) != null);
    }

    @SuppressWarnings("ReferenceEquality") // Two endpoints may be described alike.
    private boolean admits(R candidate) {
        if (versionError != null || (preferred != null && preferred != candidate)) {
            return false;
        }
        // An annotated method comes before files, and so does the route that has taken it over.
        if (!askedForOtherHandler
                && candidate.replacedPattern() == null
                && candidate.path().catchesInVariable(path)) {
            askedForOtherHandler = true;
            hasOtherHandler = candidates.hasOtherHandler();
        }
        if (hasOtherHandler) {
            return false;
        }
        if (candidate.conditions().negotiates()) {
            if (!request.meets(candidate)) {
                unmet = unmet.isEmpty() ? new ArrayList<>() : unmet;
                unmet.add(candidate);
                return false;
            }
            R best = negotiates && preferred == null ? bestFormOf(candidate) : candidate;
            if (best != candidate) {
                preferred = best;
                return false;
            }
            versionError = request.versionError(candidate);
        }
        route = candidate;
        return versionError == null;
    }

    /** The route itself, or a later one that is another form or version of its page and that Spring would prefer. */
    private R bestFormOf(R first) {
        RouteConditions conditions = first.conditions();
        if (conditions.produces().isEmpty() && conditions.version() == null) {
            return first;
        }
        List<R> routes = candidates.routes(
                conditions.methods().contains(method)
                        ? HttpMethods.firstChoice(method)
                        : HttpMethods.accepting(method));
        R best = first;
        for (R later : routes.subList(routes.indexOf(first) + 1, routes.size())) {
            if (conditions.isNegotiatedWith(later.conditions())
                    && RouteVariants.test(first.path(), later.path(), path)
                    && request.prefers(later, best)) {
                best = later;
            }
        }
        return best;
    }
}

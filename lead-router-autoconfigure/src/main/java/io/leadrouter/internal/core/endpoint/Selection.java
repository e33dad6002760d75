package io.leadrouter.internal.core.endpoint;

import io.leadrouter.internal.core.match.Candidates;
import io.leadrouter.internal.core.match.HandlerSelector;
import io.leadrouter.internal.core.table.HttpMethods;
import io.leadrouter.internal.core.url.DecodedPath;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Who answers a made-up request, among the endpoints that have its address. */
public final class Selection implements Candidates<Endpoint> {
    private final List<Endpoint> fitting;
    private final String method;
    private final ExampleConditions.Request request;
    private final Predicate<Endpoint> accepts;
    private @Nullable Endpoint winner;
    private List<Endpoint> tied = List.of();

    /**
     * Asks the {@link HandlerSelector}.
     *
     * @param fitting in the order of {@link Endpoints#all}
     * @param accepts says whether an endpoint that would get the request takes it; asked in the order of dispatch
     */
    public static Selection among(
            List<Endpoint> fitting,
            String method,
            DecodedPath path,
            ExampleConditions.Request request,
            Predicate<Endpoint> accepts) {
        Selection selection = new Selection(fitting, method, request, accepts);
        if (!fitting.isEmpty() && fitting.get(0).kind() == Endpoint.Kind.SERVLET) {
            selection.winner = fitting.get(0);
            return selection;
        }
        HandlerSelector<Endpoint> selector = new HandlerSelector<>(selection, request, path);
        HandlerSelector.Outcome outcome = selector.select(method, false);
        if (outcome == HandlerSelector.Outcome.ROUTE) {
            selection.winner = selector.route();
        } else if (outcome == HandlerSelector.Outcome.NO_ROUTE && !selection.hasOtherHandler()) {
            selection.takeFirst(Endpoint.Kind.OPAQUE);
        }
        // Spring asks the annotated mapping before the handlers that are mapped by URL.
        if (selection.winner != null
                && selection.winner.kind().compareTo(Endpoint.Kind.ROUTE) > 0
                && request.isRefusedBy(selection.ofKind(Endpoint.Kind.ANNOTATED))) {
            selection.winner = null;
        }
        return selection;
    }

    private Selection(
            List<Endpoint> fitting, String method, ExampleConditions.Request request, Predicate<Endpoint> accepts) {
        this.fitting = fitting;
        this.method = method;
        this.request = request;
        this.accepts = accepts;
    }

    /** Null if nobody is known to answer. */
    public @Nullable Endpoint winner() {
        return winner;
    }

    /** Whether an annotated method fits as well as the winner, so that Spring refuses the request as ambiguous. */
    public boolean isTied(Endpoint endpoint) {
        return tied.size() > 1 && tied.contains(endpoint);
    }

    @Override
    public boolean hasAnnotatedMethod() {
        return hasMethodOf(Endpoint.Kind.LIBRARY) || hasMethodOf(Endpoint.Kind.ANNOTATED);
    }

    private boolean hasMethodOf(Endpoint.Kind kind) {
        List<Endpoint> open = ofKind(kind);
        for (List<Endpoint> best = request.bestOf(open); !best.isEmpty(); best = request.bestOf(open)) {
            Endpoint first = best.get(0);
            open.remove(first);
            if (request.versionError(first) != null) {
                // Spring refuses the request. The routes get it only if none of Spring's methods is for its version.
                return open.stream()
                        .anyMatch(other ->
                                !request.bestOf(List.of(other)).isEmpty() && request.versionError(other) == null);
            }
            if (accepts.test(first)) {
                winner = first;
                tied = best;
                return true;
            }
        }
        return false;
    }

    @Override
    public boolean hasOtherHandler() {
        return takeFirst(Endpoint.Kind.URL_HANDLER) || takeFirst(Endpoint.Kind.STATIC_FILES);
    }

    private boolean takeFirst(Endpoint.Kind kind) {
        winner = ofKind(kind).stream()
                .filter(endpoint -> HttpMethods.reaches(method, endpoint.route().methods()))
                .filter(accepts)
                .findFirst()
                .orElse(null);
        return winner != null;
    }

    @Override
    public List<Endpoint> routes(int methods) {
        List<Endpoint> routes = ofKind(Endpoint.Kind.ROUTE);
        routes.removeIf(route -> (HttpMethods.bits(route.route().methods()) & methods) == 0);
        return routes;
    }

    @Override
    public boolean accepts(Endpoint route) {
        return accepts.test(route);
    }

    private List<Endpoint> ofKind(Endpoint.Kind kind) {
        return fitting.stream()
                .filter(endpoint -> endpoint.kind() == kind)
                .collect(Collectors.toCollection(ArrayList::new));
    }
}

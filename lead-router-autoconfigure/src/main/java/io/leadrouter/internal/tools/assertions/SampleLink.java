package io.leadrouter.internal.tools.assertions;

import io.leadrouter.LinkException;
import io.leadrouter.internal.core.endpoint.Endpoint;
import io.leadrouter.internal.core.endpoint.Endpoints;
import io.leadrouter.internal.core.endpoint.ExampleRequest;
import io.leadrouter.internal.core.endpoint.RequestInput;
import io.leadrouter.internal.core.link.BoundRoute;
import io.leadrouter.internal.core.match.MatchResult;
import io.leadrouter.internal.core.table.TableRoute;
import io.leadrouter.internal.core.url.DecodedPath;
import io.leadrouter.internal.core.url.QueryString;
import io.leadrouter.internal.core.url.RejectedUrlException;
import io.leadrouter.internal.core.url.RequestAddress;
import io.leadrouter.internal.router.RouterSnapshot;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;

/** A link to one given route, named or not, that can be followed through the table without a request. */
final class SampleLink {

    private final RouterSnapshot snapshot;
    private final BoundRoute bound;
    private final QueryString query;

    /** @throws LinkException if the route does not take the values */
    public SampleLink(RouterSnapshot snapshot, TableRoute route, Map<String, ?> values) {
        this.snapshot = snapshot;
        this.bound = snapshot.links().bind(route, values);
        this.query = snapshot.links().query(bound);
    }

    /**
     * Says what goes wrong when the link is followed.
     *
     * @param judge asked once the link has come back to its route, for what else is wrong with the match
     */
    public Optional<String> follow(String method, Function<MatchResult, Optional<String>> judge) {
        TableRoute route = bound.route();
        String url = bound.host() == null
                ? bound.path()
                : Objects.requireNonNullElse(route.scheme(), "https") + "://" + bound.host() + bound.path();
        RequestAddress address = bound.address(null, snapshot.baseUrl().host(null));
        DecodedPath path = Objects.requireNonNull(
                DecodedPath.parse(snapshot.baseUrl().prefixes().withBasePath(bound.path())));
        ExampleRequest meant =
                ExampleRequest.of(method, address.withPath(path), query).meantFor(route.conditions());
        // A client can pass an earlier route by asking for another type.
        ExampleRequest request = meant.inputs().containsKey(RequestInput.ACCEPT)
                        || !route.conditions().produces().isEmpty()
                ? meant
                : meant.with(RequestInput.ACCEPT, ExampleRequest.OTHER_TYPE);
        Endpoints endpoints = snapshot.endpoints();
        List<MatchResult> matches = new ArrayList<>(1);
        Endpoint winner;
        try {
            winner = endpoints
                    .select(request, endpoint -> {
                        if (endpoint.kind() != Endpoint.Kind.ROUTE) {
                            return endpoints.mayAccept(endpoint, request);
                        }
                        MatchResult match = snapshot.matcher().match(endpoint.route(), address, query, reason -> {});
                        return match != null && matches.add(match);
                    })
                    .winner();
        } catch (RejectedUrlException refused) {
            return Optional.of(method + " " + url + " is refused: " + refused.getMessage());
        }
        if (winner != null
                && winner.kind() != Endpoint.Kind.ROUTE
                && endpoints
                                .select(request, endpoint -> endpoint.route().equals(route))
                                .winner()
                        != null) {
            return Optional.of(
                    method + " " + url
                            + " is answered outside the table, by an annotated controller, another mapping, a servlet or a static file");
        }
        MatchResult match = matches.isEmpty() ? null : matches.get(0);
        if (match == null || !(match.route().equals(route) || bound.hasEffectOf(match.route(), match.written()))) {
            return Optional.of(snapshot.explainer()
                    .explain(method, url + (route.options().needsKeys() ? "" : query.encoded()))
                    .toString());
        }
        return judge.apply(match).map(wrong -> method + " " + url + " " + wrong);
    }
}

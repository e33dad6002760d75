package io.leadrouter.internal.tools.assertions;

import io.leadrouter.LinkException;
import io.leadrouter.internal.core.link.BoundRoute;
import io.leadrouter.internal.core.match.MatchCondition;
import io.leadrouter.internal.core.match.MatchExplainer;
import io.leadrouter.internal.core.match.MatchResult;
import io.leadrouter.internal.core.match.UrlConditions;
import io.leadrouter.internal.core.table.RouteConditions;
import io.leadrouter.internal.core.table.TableRoute;
import io.leadrouter.internal.core.url.DecodedPath;
import io.leadrouter.internal.core.url.QueryString;
import io.leadrouter.internal.core.url.RejectedUrlException;
import io.leadrouter.internal.router.RouterSnapshot;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;

/** A link to one given route, named or not, that can be followed through the table without a request. */
public final class SampleLink {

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
        MatchResult match;
        try {
            match = snapshot.matcher()
                    .match(method, bound.address(null, snapshot.baseUrl().host(null)), new TrialGate());
        } catch (RejectedUrlException refused) {
            return Optional.of(method + " " + url + " is refused: " + refused.getMessage());
        }
        if (match == null || !(match.route().equals(route) || bound.hasEffectOf(match.route(), match.written()))) {
            return Optional.of(new MatchExplainer(snapshot.matcher())
                    .explain(method, url + (route.options().needsKeys() ? "" : query.encoded()))
                    .toString());
        }
        DecodedPath path = DecodedPath.parse(snapshot.baseUrl().prefixes().withBasePath(bound.path()));
        if (path != null && snapshot.context().answersElsewhere(method, path, route)) {
            return Optional.of(method + " " + url
                    + " is answered outside the table, by an annotated controller, another mapping or a static file");
        }
        return judge.apply(match).map(wrong -> method + " " + url + " " + wrong);
    }

    /** A request can pass a route by its query, or by asking for another type, header or version. */
    private final class TrialGate implements MatchCondition {

        @Override
        public boolean admits(TableRoute route, Map<String, Object> written) {
            RouteConditions asked = route.conditions();
            RouteConditions besidesParams = new RouteConditions(
                    asked.methods(),
                    asked.host(),
                    asked.scheme(),
                    asked.consumes(),
                    asked.produces(),
                    List.of(),
                    asked.headers(),
                    asked.version());
            return UrlConditions.unmetParam(asked, query) == null
                    && (route.equals(bound.route())
                            || !besidesParams.mayPassOnTo(bound.route().conditions()));
        }

        @Override
        public QueryString query() {
            return query;
        }
    }
}

package io.leadrouter.internal.router;

import io.leadrouter.LinkException;
import io.leadrouter.internal.link.Filled;
import io.leadrouter.internal.match.Explainer;
import io.leadrouter.internal.match.Gate;
import io.leadrouter.internal.match.Match;
import io.leadrouter.internal.table.TableRoute;
import io.leadrouter.internal.url.BadUrlException;
import io.leadrouter.internal.url.DecodedPath;
import io.leadrouter.internal.url.Query;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;

/** A link to one given route, named or not, that can be followed through the table without a request. */
public final class TrialLink {

    private final Snapshot snapshot;
    private final Filled filled;
    private final Query query;

    /** @throws LinkException if the route does not take the values */
    public TrialLink(Snapshot snapshot, TableRoute route, Map<String, ?> values) {
        this.snapshot = snapshot;
        this.filled = snapshot.filler.fill(
                Objects.requireNonNullElse(route.name(), route.template()), List.of(route), values, Map.of(), true);
        this.query = snapshot.queries.query(filled, Query.EMPTY, Map.of());
    }

    /**
     * Says what goes wrong when the link is followed.
     *
     * @param judge asked once the link has come back to its route, for what else is wrong with the match
     */
    public Optional<String> follow(String method, Function<Match, Optional<String>> judge) {
        TableRoute route = filled.route();
        String url = filled.host() == null
                ? filled.path()
                : Objects.requireNonNullElse(route.scheme(), "https") + "://" + filled.host() + filled.path();
        Match match;
        try {
            match = snapshot.matcher.match(
                    method, filled.address(null, snapshot.site().host(null)), new TrialGate());
        } catch (BadUrlException refused) {
            return Optional.of(method + " " + url + " is refused: " + refused.getMessage());
        }
        if (match == null || !(match.route().equals(route) || filled.hasEffectOf(match.route(), match.written()))) {
            return Optional.of(
                    new Explainer(snapshot.matcher).explain(method, url).toString());
        }
        DecodedPath path = DecodedPath.parse(snapshot.site().prefixes().withBasePath(filled.path()));
        if (path != null && snapshot.surroundings.answersElsewhere(method, path, route)) {
            return Optional.of(method + " " + url
                    + " is answered outside the table, by an annotated controller, another mapping or a static file");
        }
        return judge.apply(match).map(wrong -> method + " " + url + " " + wrong);
    }

    /** A request can pass a route that negotiates content by asking for another type. */
    private final class TrialGate implements Gate {

        @Override
        public boolean admits(TableRoute route, Map<String, Object> written) {
            return route.equals(filled.route())
                    || !route.conditions().mayPassOnTo(filled.route().conditions());
        }

        @Override
        public Query query() {
            return query;
        }
    }
}

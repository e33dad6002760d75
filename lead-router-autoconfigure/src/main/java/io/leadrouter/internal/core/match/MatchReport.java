package io.leadrouter.internal.core.match;

import io.leadrouter.Explanation;
import io.leadrouter.Route;
import io.leadrouter.RouteMatch;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** An explanation. Its summary is the request and then the outcome. */
public record MatchReport(
        String request,
        String outcome,
        Optional<RouteMatch> match,
        Optional<RouteMatch> answeredBy,
        List<Explanation.NearMiss> nearMisses,
        List<Explanation.NearMiss> annotatedNearMisses)
        implements Explanation {

    /** The most that each list of near misses holds. */
    public static final int MAX_NEAR_MISSES = 20;

    public record Near(Route route, String reason) implements Explanation.NearMiss {
        @Override
        public String toString() {
            return route + ": " + reason;
        }
    }

    public MatchReport {
        nearMisses = List.copyOf(nearMisses);
        annotatedNearMisses = List.copyOf(annotatedNearMisses);
    }

    public static MatchReport of(String request, String outcome) {
        return new MatchReport(request, outcome, Optional.empty(), Optional.empty(), List.of(), List.of());
    }

    @Override
    public String summary() {
        return request + ": " + outcome;
    }

    @Override
    public String toString() {
        return summary()
                + Stream.concat(nearMisses.stream(), annotatedNearMisses.stream())
                        .map(near -> "\n  " + near)
                        .collect(Collectors.joining());
    }
}

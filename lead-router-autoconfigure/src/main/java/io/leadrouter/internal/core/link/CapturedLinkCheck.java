package io.leadrouter.internal.core.link;

import io.leadrouter.LinkException;
import io.leadrouter.LinkGenerator;
import io.leadrouter.internal.core.endpoint.Endpoint;
import io.leadrouter.internal.core.endpoint.Endpoints;
import io.leadrouter.internal.core.endpoint.ExampleConditions;
import io.leadrouter.internal.core.endpoint.ExampleRequest;
import io.leadrouter.internal.core.endpoint.RequestInput;
import io.leadrouter.internal.core.match.Candidates;
import io.leadrouter.internal.core.match.HandlerSelector;
import io.leadrouter.internal.core.match.MatchResult;
import io.leadrouter.internal.core.match.PathIndex;
import io.leadrouter.internal.core.match.PathIndexBuilder;
import io.leadrouter.internal.core.match.RouteMatcher;
import io.leadrouter.internal.core.problem.Severity;
import io.leadrouter.internal.core.table.HttpMethods;
import io.leadrouter.internal.core.table.TableRoute;
import io.leadrouter.internal.core.template.PathShape;
import io.leadrouter.internal.core.template.RouteTemplate;
import io.leadrouter.internal.core.template.TemplatePart;
import io.leadrouter.internal.core.url.DecodedPath;
import io.leadrouter.internal.core.url.QueryString;
import io.leadrouter.internal.core.url.RejectedUrlException;
import io.leadrouter.internal.core.url.RequestAddress;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;

/** Notices links that an earlier route would take from their own. */
final class CapturedLinkCheck {

    private static final Log LOG = LogFactory.getLog(LinkGenerator.class);

    private final RouteMatcher matcher;
    private final ExampleConditions conditions;
    private final Supplier<@Nullable ExampleConditions> ofApplication;
    private final String basePath;
    private final Severity severity;
    private final Set<List<TableRoute>> reported = ConcurrentHashMap.newKeySet();
    private volatile @Nullable ExampleConditions knownOfApplication;

    /**
     * @param conditions with Spring's defaults
     * @param ofApplication gives those that know the application's API versioning, or null while they are not to be had
     */
    CapturedLinkCheck(
            RouteMatcher matcher,
            ExampleConditions conditions,
            Supplier<@Nullable ExampleConditions> ofApplication,
            String basePath,
            Severity severity) {
        this.ofApplication = ofApplication;
        this.basePath = basePath;
        this.matcher = matcher;
        this.conditions = conditions;
        this.severity = severity;
    }

    /** The method that a link to the route is followed with. */
    static String methodOf(TableRoute route) {
        Set<String> methods = route.methods();
        return methods.isEmpty() || methods.contains("GET")
                ? "GET"
                : methods.iterator().next();
    }

    /**
     * Returns a quick test that is false for paths which no earlier route can capture. Returns null if no link to the route can
     * be captured.
     */
    @Nullable
    Predicate<DecodedPath> overlapping(TableRoute route) {
        Predicate<DecodedPath> byPath =
                severity == Severity.IGNORE ? null : matcher.overlapping(route, methodOf(route));
        return byPath != null && (route.conditions().host() == null || overlapsOnItsHost(route)) ? byPath : null;
    }

    @SuppressWarnings("ReferenceEquality")
    private boolean overlapsOnItsHost(TableRoute route) {
        PathIndexBuilder builder = new PathIndexBuilder();
        PathShape.of(route.path()).forEach(shape -> builder.add(shape, 0, 1));
        PathIndex own = builder.build();
        return matcher.table().routes().stream()
                .takeWhile(earlier -> earlier != route)
                .filter(earlier -> mayShareHost(
                        earlier.conditions().host(), route.conditions().host()))
                .anyMatch(
                        earlier -> PathShape.of(earlier.path()).stream().anyMatch(shape -> own.overlaps(shape, 1, 1)));
    }

    /** Whether two host templates may accept the same host, judged by the literal text that each ends in. */
    private static boolean mayShareHost(@Nullable RouteTemplate one, @Nullable RouteTemplate other) {
        if (one == null
                || other == null
                || one.parts().isEmpty()
                || other.parts().isEmpty()
                || !(one.parts().get(one.parts().size() - 1) instanceof TemplatePart.Literal first)
                || !(other.parts().get(other.parts().size() - 1) instanceof TemplatePart.Literal second)) {
            return true;
        }
        return first.text().equals(second.text())
                || (other.parts().size() > 1 && first.text().endsWith(second.text()))
                || (one.parts().size() > 1 && second.text().endsWith(first.text()));
    }

    void check(BoundRoute link, Supplier<RequestAddress> address, QueryString query) {
        TableRoute earlier = severity == Severity.IGNORE ? null : capturingRoute(link, address.get(), query);
        if (earlier == null) {
            return;
        }
        String message = "The link " + link.path() + " to " + link.route() + " is captured by the earlier route "
                + earlier + ". Reorder the routes, or refuse such values with Link.isReachable().";
        // Release 0.2.0 wrote a link that only its API version leads astray, so that one must not throw.
        if (severity == Severity.FAIL && !dependsOnVersioning(link.route(), earlier)) {
            throw new LinkException(message);
        }
        if (reported.add(List.of(link.route(), earlier))) {
            LOG.warn(message);
        }
    }

    /**
     * The request of a browser that follows a link. It has the headers and the version that the link's route asks for,
     * and also accepts any other type. Unless it is a GET, it has a body.
     */
    private static ExampleRequest following(TableRoute route, RequestAddress address, QueryString query) {
        ExampleRequest request =
                ExampleRequest.of(methodOf(route), address, query).meantFor(route.conditions());
        if (!request.method().equals("GET") && !request.inputs().containsKey(RequestInput.CONTENT_TYPE)) {
            request = request.with(RequestInput.CONTENT_TYPE, ExampleRequest.OTHER_TYPE);
        }
        return request.with(
                RequestInput.ACCEPT,
                request.inputs().getOrDefault(RequestInput.ACCEPT, ExampleRequest.OTHER_TYPE)
                        + ExampleRequest.OR_ANY_TYPE);
    }

    /** The earlier route that takes the link to another action or other values, if there is one. */
    @SuppressWarnings("ReferenceEquality")
    @Nullable
    TableRoute capturingRoute(BoundRoute link, RequestAddress address, QueryString query) {
        TableRoute route = link.route();
        List<TableRoute> earlier;
        try {
            earlier = matcher.fittingBefore(route, HttpMethods.firstChoice(methodOf(route)), address);
        } catch (RejectedUrlException tooIntricate) {
            return null;
        }
        Predicate<TableRoute> byVersioning = other -> dependsOnVersioning(route, other);
        ExampleConditions exact = earlier.stream().anyMatch(byVersioning) ? applicationConditions() : null;
        if (exact == null) {
            earlier.removeIf(byVersioning);
        }
        if (earlier.isEmpty()) {
            return null;
        }
        ExampleRequest meant = following(route, address, query);
        ExampleRequest request = exact == null ? meant : exact.withVersionOfUrl(meant.below(basePath));
        List<MatchResult> matches = new ArrayList<>(1);
        HandlerSelector<TableRoute> selector = new HandlerSelector<>(
                new Candidates<TableRoute>() {
                    @Override
                    public List<TableRoute> routes(int methods) {
                        return Stream.concat(earlier.stream(), Stream.of(route)).toList();
                    }

                    @Override
                    public boolean accepts(TableRoute other) {
                        MatchResult match =
                                other == route ? null : matcher.match(other, address, QueryString.EMPTY, reason -> {});
                        return match == null ? other == route : matches.add(match);
                    }
                },
                Objects.requireNonNullElse(exact, conditions).request(request.method(), request.inputs()::get),
                address.path());
        try {
            if (selector.select(request.method(), false) == HandlerSelector.Outcome.NO_ROUTE) {
                return null;
            }
        } catch (RejectedUrlException refused) {
            // The route that refuses the request keeps it from the link's own.
            return selector.route();
        }
        TableRoute winner = selector.route();
        return winner == route || matches.stream().anyMatch(match -> link.hasEffectOf(match.route(), match.written()))
                ? null
                : winner;
    }

    private @Nullable ExampleConditions applicationConditions() {
        ExampleConditions known = knownOfApplication;
        if (known == null) {
            known = ofApplication.get();
            knownOfApplication = known;
        }
        return known != null && known.knowsVersions() ? known : null;
    }

    private static boolean dependsOnVersioning(TableRoute linked, TableRoute earlier) {
        return linked.conditions().version() == null && earlier.conditions().version() != null;
    }

    /** Whether Spring would choose the link's own method, at a pattern that has its variables. */
    static boolean reachesMethod(Endpoints endpoints, TableRoute route, RequestAddress address, QueryString query) {
        Endpoint winner = endpoints.find(endpoints
                .conditions()
                .withVersionOfUrl(
                        ExampleRequest.of(methodOf(route), address, query).meantFor(route.conditions())));
        return winner != null
                && winner.isRanked()
                && Objects.equals(winner.route().target(), route.target())
                && winner.path().slots().stream()
                        .map(RouteTemplate.Slot::name)
                        .toList()
                        .containsAll(route.variables());
    }

    /** Whether nothing outside the table takes a link from its route. The address starts with base-path. */
    static boolean reachesTable(Endpoints endpoints, TableRoute route, RequestAddress address, QueryString query) {
        ExampleRequest request = endpoints.conditions().withVersionOfUrl(following(route, address, query));
        Endpoint winner = endpoints
                .select(
                        request,
                        endpoint -> endpoint.kind() == Endpoint.Kind.ROUTE
                                ? endpoint.route().equals(route)
                                : endpoints.mayAccept(endpoint, request))
                .winner();
        return winner != null && winner.kind() == Endpoint.Kind.ROUTE;
    }
}

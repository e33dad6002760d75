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
import java.util.stream.Stream;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;

/** Refuses links that an earlier route, an annotated method or another handler would take from their own action. */
final class CapturedLinkCheck {

    private static final Log LOG = LogFactory.getLog(LinkGenerator.class);

    private final RouteMatcher matcher;
    private final ExampleConditions conditions;
    private final LinkContext context;
    private final String basePath;
    private final Severity severity;
    private final Set<List<TableRoute>> reported = ConcurrentHashMap.newKeySet();
    private volatile @Nullable ExampleConditions knownOfApplication;

    /** @param conditions with Spring's defaults */
    CapturedLinkCheck(
            RouteMatcher matcher,
            ExampleConditions conditions,
            LinkContext context,
            String basePath,
            Severity severity) {
        this.context = context;
        this.basePath = basePath;
        this.matcher = matcher;
        this.conditions = conditions;
        this.severity = severity;
    }

    /** Returns a quick test that is false for paths which nobody can capture. Returns null if no link to the route can be captured. */
    @Nullable
    Predicate<DecodedPath> overlapping(TableRoute route) {
        if (severity == Severity.IGNORE) {
            return null;
        }
        String method = FormSubmission.UNKNOWN.methodFor(route);
        Predicate<DecodedPath> byPath = matcher.overlapping(route, method);
        Predicate<DecodedPath> byRoutes =
                byPath != null && (route.conditions().host() == null || overlapsOnItsHost(route)) ? byPath : null;
        if (PathShape.of(route.path()).stream().noneMatch(shape -> context.mayHaveHandler(shape.below(basePath)))) {
            return byRoutes;
        }
        Predicate<DecodedPath> byOthers =
                path -> context.mayHaveOtherHandler(method, path.below(basePath), route.actionMethod());
        return byRoutes == null ? byOthers : byRoutes.or(byOthers);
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

    /** @param inTable false for a link to an annotated method */
    void check(BoundRoute link, boolean inTable, FormSubmission sent, RequestAddress address, QueryString query) {
        if (severity == Severity.IGNORE) {
            return;
        }
        String method = sent.methodFor(link.route());
        TableRoute earlier = inTable ? capturingRoute(link, method, address, query) : null;
        Endpoint other = earlier != null ? null : capturingHandler(link.route(), inTable, method, address, query);
        if (earlier == null && other == null) {
            return;
        }
        TableRoute winner = other != null ? other.route() : Objects.requireNonNull(earlier);
        if (sent.mayAvoid(winner, link.route())) {
            return;
        }
        String message =
                "The link " + link.route().placeholders().mask(link.path()) + " to " + link.route() + " is captured by "
                        + (other == null
                                ? "the earlier route " + earlier + ". Reorder the routes"
                                : other + ". Change one of the paths")
                        + ", or refuse such values with Link.isReachable().";
        if (severity == Severity.FAIL) {
            throw new LinkException(message);
        }
        if (reported.add(List.of(link.route(), winner))) {
            LOG.warn(message);
        }
    }

    /**
     * Returns the handler outside the table that takes the link to another action, if there is one. A static file does not count,
     * since a route may exist to make it. Nor does a handler that the client's headers choose at the same path.
     */
    private @Nullable Endpoint capturingHandler(
            TableRoute route, boolean inTable, String method, RequestAddress address, QueryString query) {
        DecodedPath path = inTable ? address.path().below(basePath) : address.path();
        if (!context.mayHaveOtherHandler(method, path, route.actionMethod())) {
            return null;
        }
        Endpoints endpoints = context.endpoints(matcher);
        ExampleRequest request =
                endpoints.conditions().withVersionOfUrl(following(route, method, address.withPath(path), query));
        Endpoint winner = endpoints
                .select(
                        request,
                        endpoint -> endpoint.kind() == Endpoint.Kind.ROUTE
                                ? endpoint.route().equals(route)
                                : endpoint.dependsOn().isEmpty())
                .winner();
        if (winner == null || !isAction(winner) || winner.route().hasActionOf(route)) {
            return null;
        }
        RouteTemplate own = Endpoint.of(route, inTable ? basePath : "").path();
        boolean byHeaders =
                winner.conditions().params().equals(route.conditions().params())
                        && winner.path().key().equals(own.key())
                        && (winner.conditions().negotiates()
                                || route.conditions().negotiates());
        boolean mayBeOwn = endpoints.at(request.address()).stream()
                .anyMatch(endpoint ->
                        endpoint.hasCustomCondition() && endpoint.route().hasActionOf(route));
        return byHeaders || mayBeOwn ? null : winner;
    }

    /** The welcome page counts as a static file. */
    private static boolean isAction(Endpoint other) {
        return other.isRanked()
                || (other.kind() == Endpoint.Kind.URL_HANDLER
                        && !other.pattern().equals("/"));
    }

    /**
     * The request of a browser that follows a link. It has the headers and the version that the link's route asks for,
     * and also accepts any other type. Unless it is a GET, it has a body.
     */
    private static ExampleRequest following(
            TableRoute route, String method, RequestAddress address, QueryString query) {
        ExampleRequest request = ExampleRequest.of(method, address, query).meantFor(route.conditions());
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
    TableRoute capturingRoute(BoundRoute link, String method, RequestAddress address, QueryString query) {
        TableRoute route = link.route();
        List<TableRoute> earlier;
        try {
            earlier = matcher.fittingBefore(route, HttpMethods.firstChoice(method), address);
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
        ExampleRequest meant = following(route, method, address, query);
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
            known = context.applicationConditions();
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
                .withVersionOfUrl(ExampleRequest.of(FormSubmission.UNKNOWN.methodFor(route), address, query)
                        .meantFor(route.conditions())));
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
        ExampleRequest request = endpoints
                .conditions()
                .withVersionOfUrl(following(route, FormSubmission.UNKNOWN.methodFor(route), address, query));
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

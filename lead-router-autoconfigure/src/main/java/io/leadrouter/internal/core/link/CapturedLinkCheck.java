package io.leadrouter.internal.core.link;

import io.leadrouter.LinkException;
import io.leadrouter.LinkGenerator;
import io.leadrouter.internal.core.endpoint.Endpoint;
import io.leadrouter.internal.core.endpoint.ExampleRequest;
import io.leadrouter.internal.core.endpoint.RequestInput;
import io.leadrouter.internal.core.match.MatchResult;
import io.leadrouter.internal.core.match.PathIndex;
import io.leadrouter.internal.core.match.PathIndexBuilder;
import io.leadrouter.internal.core.match.RouteMatcher;
import io.leadrouter.internal.core.problem.Severity;
import io.leadrouter.internal.core.table.NameValueCondition;
import io.leadrouter.internal.core.table.RouteConditions;
import io.leadrouter.internal.core.table.TableRoute;
import io.leadrouter.internal.core.template.PathShape;
import io.leadrouter.internal.core.template.RouteTemplate;
import io.leadrouter.internal.core.template.TemplatePart;
import io.leadrouter.internal.core.url.DecodedPath;
import io.leadrouter.internal.core.url.QueryString;
import io.leadrouter.internal.core.url.RejectedUrlException;
import io.leadrouter.internal.core.url.RequestAddress;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;

/** Notices links that an earlier route would take from their own. */
final class CapturedLinkCheck {

    private static final Log LOG = LogFactory.getLog(LinkGenerator.class);

    private final RouteMatcher matcher;
    private final LinkContext context;
    private final Severity severity;
    private final Set<List<TableRoute>> reported = ConcurrentHashMap.newKeySet();

    CapturedLinkCheck(RouteMatcher matcher, LinkContext context, Severity severity) {
        this.matcher = matcher;
        this.context = context;
        this.severity = severity;
    }

    /** The method that a link to the route is followed with. */
    static String methodOf(TableRoute route) {
        Set<String> methods = route.methods();
        return methods.isEmpty() || methods.contains("GET")
                ? "GET"
                : methods.iterator().next();
    }

    /** A test of paths that is false only if {@link #check} has nothing to say of a link with the path; null if it never has. */
    @Nullable
    Predicate<DecodedPath> rivalsOf(TableRoute route) {
        Predicate<DecodedPath> byPath = severity == Severity.IGNORE ? null : matcher.rivalsOf(route, methodOf(route));
        return byPath != null && (route.conditions().host() == null || hasRivalOnItsHost(route)) ? byPath : null;
    }

    @SuppressWarnings("ReferenceEquality")
    private boolean hasRivalOnItsHost(TableRoute route) {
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

    /** Goes by the literal text that each ends in. */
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
        TableRoute captor = severity == Severity.IGNORE ? null : captor(link, address.get(), query);
        if (captor == null) {
            return;
        }
        String message = "The link " + link.path() + " to " + link.route() + " is captured by the earlier route "
                + captor + ". Reorder the routes, or refuse such values with Link.isReachable().";
        if (severity == Severity.FAIL) {
            throw new LinkException(message);
        }
        if (reported.add(List.of(link.route(), captor))) {
            LOG.warn(message);
        }
    }

    /**
     * A browser accepts any media type, so {@code produces} does not keep it from an earlier route. Only at the same
     * template is that another form of the same page.
     */
    private static boolean standsAside(TableRoute earlier, TableRoute route) {
        RouteConditions own = earlier.conditions();
        return new RouteConditions(Set.of(), null, null, own.consumes(), own.produces(), List.of(), List.of(), null)
                        .mayPassOnTo(route.conditions())
                && (!own.consumes().isEmpty()
                        || earlier.path().outline().equals(route.path().outline()));
    }

    /** A request that follows a link has its query, and the headers and the version that its own route asks for. */
    private static boolean meetsConditions(TableRoute other, TableRoute route, QueryString query) {
        RouteConditions conditions = other.conditions();
        if (!ParamsCondition.parse(conditions.params()).stream()
                        .allMatch(condition -> ParamsCondition.isMet(condition, query))
                || !(conditions.version() == null
                        || conditions.version().equals(route.conditions().version()))) {
            return false;
        }
        if (conditions.headers().isEmpty()) {
            return true;
        }
        QueryString headers =
                new QueryString(ParamsCondition.parse(route.conditions().headers()).stream()
                        .filter(header -> !header.negated())
                        .map(header -> new QueryString.Pair(
                                header.name().toLowerCase(Locale.ROOT), Objects.toString(header.value(), "")))
                        .toList());
        return ParamsCondition.parse(conditions.headers()).stream()
                .allMatch(header -> ParamsCondition.isMet(
                        new NameValueCondition(
                                header.name().toLowerCase(Locale.ROOT), header.value(), header.negated()),
                        headers));
    }

    /** The earlier route that takes the link to another action or other values, if there is one. */
    @Nullable
    TableRoute captor(BoundRoute link, RequestAddress address, QueryString query) {
        TableRoute route = link.route();
        List<TableRoute> asked = new ArrayList<>(0);
        try {
            MatchResult match = matcher.matchBefore(
                    route,
                    methodOf(route),
                    address,
                    (earlier, written) -> !standsAside(earlier, route)
                            && meetsConditions(earlier, route, query)
                            && asked.add(earlier));
            return match == null || link.hasEffectOf(match.route(), match.written()) ? null : match.route();
        } catch (RejectedUrlException refused) {
            return asked.isEmpty() ? null : asked.get(asked.size() - 1);
        }
    }

    /** Whether Spring would choose the link's own method, at a pattern that has its variables. */
    boolean reachesAnnotated(BoundRoute link, RequestAddress address, QueryString query) {
        TableRoute route = link.route();
        RouteConditions conditions = route.conditions();
        Map<RequestInput, String> inputs = new HashMap<>();
        query.pairs().forEach(pair -> inputs.putIfAbsent(RequestInput.parameter(pair.name()), pair.value()));
        ParamsCondition.parse(conditions.params()).stream()
                .filter(param -> !param.negated())
                .forEach(param -> inputs.putIfAbsent(RequestInput.parameter(param.name()), ""));
        ParamsCondition.parse(conditions.headers()).stream()
                .filter(header -> !header.negated())
                .forEach(
                        header -> inputs.put(RequestInput.header(header.name()), Objects.toString(header.value(), "")));
        conditions.consumes().stream()
                .filter(type -> !type.startsWith("!"))
                .findFirst()
                .ifPresent(type -> inputs.put(RequestInput.CONTENT_TYPE, type));
        conditions.produces().stream()
                .filter(type -> !type.startsWith("!"))
                .findFirst()
                .ifPresent(type -> inputs.put(RequestInput.ACCEPT, type));
        if (conditions.version() != null) {
            inputs.put(RequestInput.VERSION, conditions.version().replace("+", ""));
        }
        Endpoint taker = context.endpoints(matcher).find(new ExampleRequest(methodOf(route), address, inputs));
        return taker != null
                && taker.isRanked()
                && Objects.equals(taker.route().target(), route.target())
                && taker.path().slots().stream()
                        .map(RouteTemplate.Slot::name)
                        .toList()
                        .containsAll(route.variables());
    }
}

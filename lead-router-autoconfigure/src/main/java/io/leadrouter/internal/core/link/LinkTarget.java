package io.leadrouter.internal.core.link;

import io.leadrouter.LinkException;
import io.leadrouter.internal.core.match.MatchResult;
import io.leadrouter.internal.core.problem.SourceLocation;
import io.leadrouter.internal.core.signing.LinkSigner;
import io.leadrouter.internal.core.table.ActionMethod;
import io.leadrouter.internal.core.table.RouteConditions;
import io.leadrouter.internal.core.table.RouteName;
import io.leadrouter.internal.core.table.RouteOptions;
import io.leadrouter.internal.core.table.RouteTable;
import io.leadrouter.internal.core.table.RouteTarget;
import io.leadrouter.internal.core.table.TableRoute;
import io.leadrouter.internal.core.table.TargetHints;
import io.leadrouter.internal.core.template.RouteTemplate;
import io.leadrouter.internal.core.template.TemplatePart;
import io.leadrouter.internal.core.url.DecodedPath;
import io.leadrouter.internal.core.url.QueryString;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.web.method.HandlerMethod;

/**
 * The routes that a link's target stands for in the current request.
 *
 * @param inherited the values for parameters that the link does not give
 * @param query the query that the link starts from
 * @param persisted the parameters of the request's query that its route names in {@code persist-query}
 */
record LinkTarget(
        List<TableRoute> routes, Kind kind, Map<String, Object> inherited, QueryString query, QueryString persisted) {

    /** The kind of target, which decides the prefixes that stand before its path. */
    enum Kind {
        /** Routes of the table: the context path, the servlet path and base-path. */
        TABLE,
        /** An error page below a prefix of some routes of the table: as for {@link #TABLE}. */
        PAGE_BELOW_BASE_PATH,
        /** Annotated methods: the context path and the servlet path. */
        ANNOTATED,
        /** A page that no route serves: as for {@link #ANNOTATED}. */
        PAGE,
        /** A page of another servlet: the context path. */
        PAGE_OF_OTHER_SERVLET
    }

    /** @throws LinkException if the target is unknown */
    static LinkTarget of(LinkWriter writer, LinkValues values, @Nullable RequestContext request) {
        if (values.isCurrentPage()) {
            if (request == null) {
                throw new LinkException("No link to '.', the current page: this thread is not answering a request.");
            }
            return currentPage(writer, request, values);
        }
        InheritedValues from = request == null ? InheritedValues.NONE : InheritedValues.of(writer, request);
        String target = from.absolute(values.target(), writer.table());
        List<TableRoute> routes = writer.table().find(target);
        if (!routes.isEmpty()) {
            return new LinkTarget(routes, Kind.TABLE, from.values(), QueryString.EMPTY, from.query());
        }
        RouteTable annotated = writer.context.annotatedRoutes();
        routes = annotated.find(target);
        if (routes.isEmpty()) {
            throw new LinkException("No link to '" + target + "': no route has this name or action."
                    + TargetHints.hint(target, writer.table(), annotated));
        }
        return new LinkTarget(routes, Kind.ANNOTATED, from.values(), QueryString.EMPTY, from.query());
    }

    private static LinkTarget currentPage(LinkWriter writer, RequestContext request, LinkValues values) {
        MatchResult match = request.sentMatch();
        if (match == null) {
            ErrorPagePrefixes.Fit fit = InheritedValues.prefixOfErrorPage(writer, request);
            return fit == null || fit.page().slots().isEmpty() || !InheritedValues.isBelowBasePath(writer, request)
                    ? unroutedPage(writer, request)
                    : new LinkTarget(
                            List.of(fit.page()),
                            Kind.PAGE_BELOW_BASE_PATH,
                            fit.values(),
                            request.query(),
                            QueryString.EMPTY);
        }
        // Only what was signed may be signed again.
        QueryString query = match.route().options().signed() ? match.signedQuery() : request.query();
        return query == null ? unroutedPage(writer, request) : routedPage(writer.table(), match, query, values);
    }

    /** Of a target with several routes, keeps those that the request can be sent to, if there are any. */
    LinkTarget reachedBy(FormSubmission submission) {
        if (submission.method() == null) {
            return this;
        }
        List<TableRoute> fitting = routes.stream().filter(submission::reaches).toList();
        if (fitting.isEmpty()) {
            fitting = routes.stream().filter(submission.orPost()::reaches).toList();
        }
        return fitting.isEmpty() ? this : new LinkTarget(fitting, kind, inherited, query, persisted);
    }

    /** Returns the target without the persisted query, which may hold a token, for a link that leaves the page's origin. */
    LinkTarget withoutPersisted(@Nullable MatchResult page) {
        QueryString kept = query;
        if (page != null && !page.route().options().signed()) {
            for (String name : page.route().options().persistQuery()) {
                kept = kept.without(name);
            }
        }
        return new LinkTarget(routes, kind, inherited, kept, QueryString.EMPTY);
    }

    LinkTarget inheriting(String name, Object value) {
        Map<String, Object> all = new HashMap<>(inherited);
        all.put(name, value);
        return new LinkTarget(routes, kind, all, query, persisted);
    }

    private static LinkTarget routedPage(
            RouteTable table, MatchResult match, QueryString requestQuery, LinkValues values) {
        TableRoute current = match.route();
        List<TableRoute> sameName = current.name() == null ? List.of() : table.find(current.name());
        Map<String, Object> inherited = new HashMap<>(match.written());
        current.slots().stream()
                .filter(slot -> !slot.optional())
                .forEach(slot -> inherited.putIfAbsent(slot.name(), ""));
        QueryString query = current.options().signed() ? requestQuery.without(LinkSigner.SIGNATURE) : requestQuery;
        for (String sealed : current.options().sealed().keySet()) {
            Object opened = current.positionOf(sealed) < 0 ? match.written().get(sealed) : null;
            query = query.with(
                    sealed,
                    (opened instanceof List<?> items ? items.stream() : Stream.ofNullable(opened))
                            .map(Object::toString)
                            .toList());
        }
        // Other routes of the name serve another locale or fixed parameter. The current one wins all ties.
        Stream<TableRoute> others = sameName.stream()
                .filter(route -> !route.options().signed()
                        && route.paramCount() > 0
                        && (route.paramCount() > route.slots().size()
                                || current.paramCount() > current.slots().size()));
        List<TableRoute> routes = Stream.of(Stream.of(current), others, otherPaths(table, match, values))
                .flatMap(Function.identity())
                .distinct()
                .toList();
        return new LinkTarget(routes, Kind.TABLE, inherited, query, QueryString.EMPTY);
    }

    /**
     * The other paths of the current action, such as <code>/trips/page/{page}</code> beside {@code /trips}. A path counts only
     * if it has a place for each value of the current one that the link leaves as it is.
     */
    private static Stream<TableRoute> otherPaths(RouteTable table, MatchResult match, LinkValues values) {
        TableRoute current = match.route();
        if (values.params().isEmpty()
                || current.options().needsKeys()
                || !(current.answer() instanceof RouteTarget.Action action)) {
            return Stream.empty();
        }
        return table.find((current.scope() == null ? "" : current.scope() + ".") + action).stream()
                .filter(route -> action.equals(route.answer())
                        && !route.options().needsKeys()
                        && route.options().resolver() == null
                        && (route.methods().isEmpty()
                                || route.methods().contains("GET")
                                || route.methods().equals(current.methods()))
                        && route.conditions()
                                .describe()
                                .equals(current.conditions().describe())
                        && Objects.equals(route.host(), current.host())
                        && match.written().keySet().stream()
                                .allMatch(name -> route.positionOf(name) >= 0
                                        || values.params().containsKey(name)));
    }

    /**
     * Returns the current page as a literal path. Annotated controllers and error pages share layouts with routes, so
     * their links to the current page must work too.
     */
    static LinkTarget unroutedPage(LinkWriter writer, RequestContext request) {
        DecodedPath below = request.path();
        DecodedPath path = below != null ? below : request.pathInContext();
        TemplatePart literal =
                path == null ? new TemplatePart.Literal("/") : new TemplatePart.Literal(path.text(), path.encoded());
        return new LinkTarget(
                List.of(page(List.of(literal), null, annotatedAction(writer, request))),
                below == null && path != null ? Kind.PAGE_OF_OTHER_SERVLET : Kind.PAGE,
                Map.of(),
                request.query(),
                QueryString.EMPTY);
    }

    /** Returns the annotated method that handles the request, if any. Its parameters decide how values are written. */
    private static @Nullable RouteTarget annotatedAction(LinkWriter writer, RequestContext request) {
        HandlerMethod handler = request.handlerMethod();
        if (handler == null) {
            return null;
        }
        Method method = handler.getMethod();
        for (TableRoute route : writer.context
                .annotatedRoutes()
                .find(RouteTarget.Action.shortName(handler.getBeanType().getName()) + "::" + method.getName())) {
            ActionMethod action = route.actionMethod();
            if (action != null
                    && action.controllerType() == handler.getBeanType()
                    && Arrays.equals(action.method().getParameterTypes(), method.getParameterTypes())) {
                return route.answer();
            }
        }
        return null;
    }

    static LinkTarget outsideRequest(List<TableRoute> routes, Map<String, Object> inherited) {
        return new LinkTarget(routes, Kind.TABLE, inherited, QueryString.EMPTY, QueryString.EMPTY);
    }

    /** Returns the application's root path, {@code /}, as a target. */
    static LinkTarget root() {
        return new LinkTarget(
                List.of(page(List.of(new TemplatePart.Literal("/")), null, null)),
                Kind.PAGE,
                Map.of(),
                QueryString.EMPTY,
                QueryString.EMPTY);
    }

    static TableRoute page(List<TemplatePart> path, @Nullable RouteTemplate host, @Nullable RouteTarget answer) {
        return new TableRoute(
                new SourceLocation("the current request", 0),
                RouteTemplate.ofPath(path),
                host == null
                        ? RouteConditions.NONE
                        : new RouteConditions(Set.of(), host, null, List.of(), List.of(), List.of(), List.of(), null),
                new RouteName(null, RouteName.Source.TARGET, null),
                RouteOptions.NONE,
                answer,
                Map.of());
    }
}

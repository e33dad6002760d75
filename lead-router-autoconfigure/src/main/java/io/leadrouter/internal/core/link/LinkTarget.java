package io.leadrouter.internal.core.link;

import io.leadrouter.LinkException;
import io.leadrouter.internal.core.match.MatchResult;
import io.leadrouter.internal.core.problem.SourceLocation;
import io.leadrouter.internal.core.signing.LinkSigner;
import io.leadrouter.internal.core.table.HttpMethods;
import io.leadrouter.internal.core.table.RouteConditions;
import io.leadrouter.internal.core.table.RouteName;
import io.leadrouter.internal.core.table.RouteOptions;
import io.leadrouter.internal.core.table.RouteTable;
import io.leadrouter.internal.core.table.TableRoute;
import io.leadrouter.internal.core.template.RouteTemplate;
import io.leadrouter.internal.core.template.TemplatePart;
import io.leadrouter.internal.core.url.DecodedPath;
import io.leadrouter.internal.core.url.QueryString;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The routes that a link's target stands for in the current request.
 *
 * @param inTable false for annotated controllers, to which base-path does not apply
 * @param inherited the values for parameters that the link does not give
 * @param query the query that the link starts from
 */
record LinkTarget(List<TableRoute> routes, boolean inTable, Map<String, Object> inherited, QueryString query) {

    /** @throws LinkException if the target is unknown */
    static LinkTarget of(LinkWriter writer, LinkValues values, @Nullable RequestContext request) {
        MatchResult match = request == null ? null : request.match();
        if (values.isCurrentPage()) {
            if (request == null) {
                throw new LinkException("No link to '.', the current page: this thread is not answering a request.");
            }
            if (match == null || !match.route().options().signed()) {
                return match == null ? unroutedPage(request) : routedPage(writer.table(), match, request.query());
            }
            // Only what was signed may be signed again.
            QueryString signed = match.signedQuery();
            return signed == null ? unroutedPage(request) : routedPage(writer.table(), match, signed);
        }
        String target = RouteTable.absolute(
                values.target(), match == null ? null : match.route().scope());
        Map<String, Object> inherited = match == null ? Map.of() : match.inherited();
        List<TableRoute> routes = writer.table().find(target);
        if (!routes.isEmpty()) {
            return new LinkTarget(routes, true, inherited, QueryString.EMPTY);
        }
        RouteTable annotated = writer.context.annotatedRoutes();
        routes = annotated.find(target);
        if (routes.isEmpty()) {
            throw new LinkException("No link to '" + target + "': no route has this name or action."
                    + RouteTable.hint(target, writer.table(), annotated));
        }
        return new LinkTarget(routes, false, inherited, QueryString.EMPTY);
    }

    /** Of a target with several routes, keeps those that a form with this method can be sent to, if there are any. */
    LinkTarget forForm(@Nullable String method) {
        if (method == null) {
            return this;
        }
        // A POST can stand for any method but GET.
        List<TableRoute> fitting = routes.stream()
                .filter(route -> route.methods().isEmpty()
                        || route.methods().contains(method)
                        || (method.equals("POST") && !Collections.disjoint(route.methods(), HttpMethods.HIDDEN)))
                .toList();
        return fitting.isEmpty() ? this : new LinkTarget(fitting, inTable, inherited, query);
    }

    private static LinkTarget routedPage(RouteTable table, MatchResult match, QueryString requestQuery) {
        TableRoute current = match.route();
        List<TableRoute> namesakes = current.name() == null ? List.of() : table.find(current.name());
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
        Stream<TableRoute> others = namesakes.stream()
                .filter(route -> !route.options().signed()
                        && route.paramCount() > 0
                        && (route.paramCount() > route.slots().size()
                                || current.paramCount() > current.slots().size()));
        return new LinkTarget(Stream.concat(Stream.of(current), others).toList(), true, inherited, query);
    }

    /** A layout is also shown by annotated controllers and error pages, whose links to themselves must work too. */
    static LinkTarget unroutedPage(RequestContext request) {
        DecodedPath path = request.path();
        TemplatePart literal =
                path == null ? new TemplatePart.Literal("/") : new TemplatePart.Literal(path.text(), path.encoded());
        TableRoute page = new TableRoute(
                new SourceLocation("the current request", 0),
                RouteTemplate.ofPath(List.of(literal)),
                RouteConditions.NONE,
                new RouteName(null, RouteName.Source.TARGET, null),
                RouteOptions.NONE,
                null,
                Map.of());
        return new LinkTarget(List.of(page), false, Map.of(), request.query());
    }
}

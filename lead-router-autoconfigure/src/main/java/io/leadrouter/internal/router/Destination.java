package io.leadrouter.internal.router;

import io.leadrouter.LinkException;
import io.leadrouter.internal.link.CurrentRequest;
import io.leadrouter.internal.match.Match;
import io.leadrouter.internal.problem.Place;
import io.leadrouter.internal.signing.Signer;
import io.leadrouter.internal.table.Conditions;
import io.leadrouter.internal.table.Handling;
import io.leadrouter.internal.table.HttpMethods;
import io.leadrouter.internal.table.Naming;
import io.leadrouter.internal.table.RouteTable;
import io.leadrouter.internal.table.TableRoute;
import io.leadrouter.internal.template.Part;
import io.leadrouter.internal.template.Template;
import io.leadrouter.internal.url.DecodedPath;
import io.leadrouter.internal.url.Query;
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
record Destination(List<TableRoute> routes, boolean inTable, Map<String, Object> inherited, Query query) {

    /** @throws LinkException if the target is unknown */
    static Destination of(Snapshot snapshot, LinkValues values, @Nullable CurrentRequest request) {
        Match match = request == null ? null : request.match();
        if (values.isCurrentPage()) {
            if (request == null) {
                throw new LinkException("No link to '.', the current page: this thread is not answering a request.");
            }
            if (match == null || !match.route().handling().signed()) {
                return match == null ? unroutedPage(request) : routedPage(snapshot.table(), match, request.query());
            }
            // Only what was signed may be signed again.
            Query signed = match.signedQuery();
            return signed == null ? unroutedPage(request) : routedPage(snapshot.table(), match, signed);
        }
        String target = RouteTable.absolute(
                values.target(), match == null ? null : match.route().scope());
        Map<String, Object> inherited = match == null ? Map.of() : match.inherited();
        List<TableRoute> routes = snapshot.table().find(target);
        if (!routes.isEmpty()) {
            return new Destination(routes, true, inherited, Query.EMPTY);
        }
        RouteTable annotated = snapshot.annotatedRoutes();
        routes = annotated.find(target);
        if (routes.isEmpty()) {
            throw new LinkException("No link to '" + target + "': no route has this name or action."
                    + RouteTable.hint(target, snapshot.table(), annotated));
        }
        return new Destination(routes, false, inherited, Query.EMPTY);
    }

    /** Of a target with several routes, keeps those that a form with this method can be sent to, if there are any. */
    Destination forForm(@Nullable String method) {
        if (method == null) {
            return this;
        }
        // A POST can stand for any method but GET.
        List<TableRoute> fitting = routes.stream()
                .filter(route -> route.methods().isEmpty()
                        || route.methods().contains(method)
                        || (method.equals("POST") && !Collections.disjoint(route.methods(), HttpMethods.HIDDEN)))
                .toList();
        return fitting.isEmpty() ? this : new Destination(fitting, inTable, inherited, query);
    }

    private static Destination routedPage(RouteTable table, Match match, Query requestQuery) {
        TableRoute current = match.route();
        List<TableRoute> namesakes = current.name() == null ? List.of() : table.find(current.name());
        Map<String, Object> inherited = new HashMap<>(match.written());
        current.slots().stream()
                .filter(slot -> !slot.optional())
                .forEach(slot -> inherited.putIfAbsent(slot.name(), ""));
        Query query = current.handling().signed() ? requestQuery.without(Signer.SIGNATURE) : requestQuery;
        for (String sealed : current.handling().sealed().keySet()) {
            Object opened = current.positionOf(sealed) < 0 ? match.written().get(sealed) : null;
            query = query.with(
                    sealed,
                    (opened instanceof List<?> items ? items.stream() : Stream.ofNullable(opened))
                            .map(Object::toString)
                            .toList());
        }
        // Other routes of the name serve another locale or fixed parameter. The current one wins all ties.
        Stream<TableRoute> others = namesakes.stream()
                .filter(route -> !route.handling().signed()
                        && route.paramCount() > 0
                        && (route.paramCount() > route.slots().size()
                                || current.paramCount() > current.slots().size()));
        return new Destination(Stream.concat(Stream.of(current), others).toList(), true, inherited, query);
    }

    /** A layout is also shown by annotated controllers and error pages, whose links to themselves must work too. */
    static Destination unroutedPage(CurrentRequest request) {
        DecodedPath path = request.path();
        Part literal = path == null ? new Part.Literal("/") : new Part.Literal(path.text(), path.encoded());
        TableRoute page = new TableRoute(
                new Place("the current request", 0),
                Template.ofPath(List.of(literal)),
                Conditions.NONE,
                new Naming(null, Naming.Source.TARGET, null),
                Handling.NONE,
                null,
                Map.of());
        return new Destination(List.of(page), false, Map.of(), request.query());
    }
}

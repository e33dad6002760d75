package io.leadrouter.internal.core.link;

import io.leadrouter.internal.core.match.MatchResult;
import io.leadrouter.internal.core.table.RouteTable;
import io.leadrouter.internal.core.url.DecodedPath;
import io.leadrouter.internal.core.url.QueryString;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * What the current request passes on to its links.
 *
 * @param values host variables and persisted parameters
 * @param query the persisted query parameters
 * @param dispatchedScope the scope of the route that the request was forwarded to, if it was
 */
record InheritedValues(
        Map<String, Object> values,
        QueryString query,
        @Nullable String scope,
        @Nullable String dispatchedScope) {

    static final InheritedValues NONE = new InheritedValues(Map.of(), QueryString.EMPTY, null, null);

    /**
     * Values from the request that the browser sent take precedence. The route that it was forwarded to fills the gaps.
     */
    @SuppressWarnings("ReferenceEquality")
    static InheritedValues of(LinkWriter writer, RequestContext request) {
        MatchResult sent = request.sentMatch();
        MatchResult dispatched = request.dispatchedMatch();
        InheritedValues first = sent != null ? of(sent, request) : ofErrorPage(writer, request);
        if (dispatched == null || dispatched == sent) {
            return first;
        }
        InheritedValues second = of(dispatched, request);
        Map<String, Object> values = new HashMap<>(second.values);
        values.putAll(first.values);
        return new InheritedValues(
                values,
                sent == null && first.query.pairs().isEmpty() ? second.query : first.query,
                first.scope,
                second.scope);
    }

    private static InheritedValues of(MatchResult match, RequestContext request) {
        return new InheritedValues(
                match.inherited(),
                persisted(match.route().options().persistQuery(), request),
                match.route().scope(),
                null);
    }

    private static InheritedValues ofErrorPage(LinkWriter writer, RequestContext request) {
        ErrorPagePrefixes.Fit fit = prefixOfErrorPage(writer, request);
        return fit == null
                ? NONE
                : new InheritedValues(fit.inherited(), persisted(fit.persistQuery(), request), fit.scope(), null);
    }

    private static QueryString persisted(List<String> names, RequestContext request) {
        return names.isEmpty()
                ? QueryString.EMPTY
                : new QueryString(request.query().pairs().stream()
                        .filter(pair -> names.contains(pair.name()))
                        .toList());
    }

    /**
     * Returns the route prefix that the URL matches, on an error page and in a filter; null if there is none, and elsewhere.
     */
    static ErrorPagePrefixes.@Nullable Fit prefixOfErrorPage(LinkWriter writer, RequestContext request) {
        return prefixOfErrorPage(writer, writer.errorPages, request);
    }

    static ErrorPagePrefixes.@Nullable Fit prefixOfErrorPage(
            LinkWriter writer, Supplier<ErrorPagePrefixes> prefixes, RequestContext request) {
        if (!request.isErrorPage() && !request.isInFilter()) {
            return null;
        }
        DecodedPath path = belowBasePath(writer, request);
        return prefixes.get().fit(request.host(), path == null ? DecodedPath.plain("/") : path);
    }

    static boolean isBelowBasePath(LinkWriter writer, RequestContext request) {
        return belowBasePath(writer, request) != null;
    }

    private static @Nullable DecodedPath belowBasePath(LinkWriter writer, RequestContext request) {
        DecodedPath path = request.path();
        return path == null ? null : path.after(writer.baseUrl.prefixes().basePath());
    }

    /**
     * Resolves a relative target in the request's scope, and else in the scope of the route that it was forwarded to.
     * That route's view may name a target that only its own scope has.
     */
    String absolute(String target, RouteTable table) {
        String absolute = RouteTable.absolute(target, scope);
        return dispatchedScope == null || !table.find(absolute).isEmpty()
                ? absolute
                : RouteTable.absolute(target, dispatchedScope);
    }
}

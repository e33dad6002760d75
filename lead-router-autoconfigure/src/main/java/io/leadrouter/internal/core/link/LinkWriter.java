package io.leadrouter.internal.core.link;

import io.leadrouter.internal.core.match.RouteMatcher;
import io.leadrouter.internal.core.problem.Severity;
import io.leadrouter.internal.core.signing.LinkSigner;
import io.leadrouter.internal.core.signing.ValueSealer;
import io.leadrouter.internal.core.table.RouteTable;
import io.leadrouter.internal.core.table.TableRoute;
import io.leadrouter.internal.core.url.QueryString;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Writes the links of one table. Thread-safe. */
public final class LinkWriter {

    final RouteMatcher matcher;
    final LinkContext context;
    final BaseUrl baseUrl;
    final RouteBinder binder;
    final QueryWriter queries;
    final LinkSigner signer;
    final CapturedLinkCheck capturedLinks;
    final SimpleLinkCache simpleLinks;

    public LinkWriter(
            RouteMatcher matcher,
            LinkContext context,
            BaseUrl baseUrl,
            LinkSigner signer,
            ValueSealer sealer,
            Severity capturedLinks) {
        this.matcher = matcher;
        this.context = context;
        this.baseUrl = baseUrl;
        ValueFormatter formatter = new ValueFormatter(context::conversionService);
        this.binder = new RouteBinder(formatter, sealer);
        this.queries = new QueryWriter(formatter, sealer);
        this.signer = signer;
        this.capturedLinks = new CapturedLinkCheck(matcher, baseUrl, capturedLinks);
        this.simpleLinks = new SimpleLinkCache(matcher, context, baseUrl, capturedLinks != Severity.IGNORE);
    }

    RouteTable table() {
        return matcher.table();
    }

    String path(String target, Map<String, ?> params) {
        String path = simpleLinks.path(target, params);
        return path != null ? path : new ResolvedLink(this, new LinkValues(target, params)).path();
    }

    /** Fills one given route, named or not, outside any request. */
    public BoundRoute bind(TableRoute route, Map<String, ?> values) {
        return binder.fill(
                Objects.requireNonNullElse(route.name(), route.template()), List.of(route), values, Map.of(), true);
    }

    /** The query of a link that {@link #bind} has filled. */
    public QueryString query(BoundRoute link) {
        return queries.query(link, QueryString.EMPTY, Map.of());
    }
}

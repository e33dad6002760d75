package io.leadrouter.internal.core.link;

import io.leadrouter.LinkException;
import io.leadrouter.internal.core.signing.LinkSigner;
import io.leadrouter.internal.core.table.TableRoute;
import io.leadrouter.internal.core.url.DecodedPath;
import io.leadrouter.internal.core.url.PercentEncoding;
import io.leadrouter.internal.core.url.QueryString;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A link whose route has been chosen and filled, for one request and one table. */
final class ResolvedLink {

    private final LinkWriter writer;
    private final LinkValues values;
    private final @Nullable RequestContext request;
    private final LinkTarget linkTarget;
    private final BoundRoute bound;

    ResolvedLink(LinkWriter writer, LinkValues values) {
        this.writer = writer;
        this.values = values;
        this.request = writer.context.request();
        LinkTarget wanted = LinkTarget.of(writer, values, request).forForm(values.formMethod());
        BoundRoute link;
        try {
            link = fill(wanted, values.params());
        } catch (LinkException refused) {
            if (request == null || !values.isCurrentPage() || canBeWritten(wanted)) {
                throw refused;
            }
            Map<String, ?> query = wanted.routes().get(0).unused(values.params());
            wanted = LinkTarget.unroutedPage(request);
            link = fill(wanted, query);
        }
        this.linkTarget = wanted;
        this.bound = link;
    }

    private BoundRoute fill(LinkTarget at, Map<String, ?> params) {
        return writer.binder.fill(values.target(), at.routes(), params, at.inherited(), !values.isCurrentPage());
    }

    /** A route reads some URLs that it would not write. A visitor who sends one must not break the page's links. */
    private boolean canBeWritten(LinkTarget page) {
        try {
            fill(page, Map.of());
            return true;
        } catch (LinkException oddUrl) {
            return false;
        }
    }

    static boolean isReachable(LinkWriter writer, LinkValues values) {
        // An unknown target is the programmer's mistake and throws, unlike a value that does not fit.
        LinkTarget.of(writer, values, writer.context.request());
        ResolvedLink link;
        try {
            link = new ResolvedLink(writer, values);
        } catch (LinkException unwritable) {
            return false;
        }
        DecodedPath path = DecodedPath.parse(writer.baseUrl.prefixes().withBasePath(link.bound.path()));
        return !link.linkTarget.inTable()
                || (path != null
                        && writer.capturedLinks.captor(link.bound, link.request) == null
                        && !writer.context.answersElsewhere(
                                CapturedLinkCheck.methodOf(link.route()), path, link.route()));
    }

    TableRoute route() {
        return bound.route();
    }

    String path() {
        String scheme = route().scheme();
        boolean elsewhere =
                (bound.host() != null && (request == null || !bound.host().equals(request.host())))
                        || (scheme != null && request != null && !scheme.equals(request.scheme()));
        return elsewhere ? url() : join(writer.baseUrl.prefix(request));
    }

    String url() {
        String start = writer.baseUrl.start(route().scheme(), bound.host(), request);
        if (start == null) {
            throw new LinkException(
                    "No URL for " + route()
                            + ": the route has no host, and there is no request with a valid one. Set lead.router.base-url, such as https://example.com.");
        }
        return join(start);
    }

    private String join(String start) {
        String path = bound.path();
        if (linkTarget.inTable()) {
            writer.capturedLinks.check(bound, request);
            path = writer.baseUrl.prefixes().withBasePath(path);
        }
        String tail = tail();
        return start.isEmpty() && tail.isEmpty() ? path : start + path + tail;
    }

    private String tail() {
        QueryString query = writer.queries.query(bound, linkTarget.query(), values.query());
        try {
            if (route().options().signed()) {
                query = signed(query);
            } else if (values.lifetime() != null) {
                throw new LinkException("No link to " + route() + ": expiresIn needs a route with 'signed: true'.");
            }
            String fragment = values.fragment();
            return fragment == null || fragment.isEmpty()
                    ? query.encoded()
                    : query.encoded() + "#" + PercentEncoding.VALUE.encode(fragment);
        } catch (IllegalArgumentException notText) {
            throw new LinkException(
                    "No link to " + route() + ": its query or fragment cannot be encoded: " + notText.getMessage()
                            + ".",
                    notText);
        }
    }

    private QueryString signed(QueryString query) {
        for (String reserved : List.of(LinkSigner.SIGNATURE, LinkSigner.EXPIRY)) {
            if (values.params().containsKey(reserved) || values.query().containsKey(reserved)) {
                throw new LinkException(
                        "No link to " + route() + ": the parameter '" + reserved + "' belongs to the signature.");
            }
        }
        return writer.signer.sign(route(), bound.address(null, null), query, values.lifetime());
    }
}

package io.leadrouter.internal.router;

import io.leadrouter.LinkException;
import io.leadrouter.internal.link.CurrentRequest;
import io.leadrouter.internal.link.Filled;
import io.leadrouter.internal.signing.Signer;
import io.leadrouter.internal.table.TableRoute;
import io.leadrouter.internal.url.DecodedPath;
import io.leadrouter.internal.url.Percent;
import io.leadrouter.internal.url.Query;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A link whose route has been chosen and filled, for one request and one table. */
final class WrittenLink {

    private final Snapshot snapshot;
    private final LinkValues values;
    private final @Nullable CurrentRequest request;
    private final Destination destination;
    private final Filled filled;

    WrittenLink(Snapshot snapshot, LinkValues values) {
        this.snapshot = snapshot;
        this.values = values;
        this.request = snapshot.surroundings.request();
        Destination wanted = Destination.of(snapshot, values, request).forForm(values.formMethod());
        Filled link;
        try {
            link = fill(wanted, values.params());
        } catch (LinkException refused) {
            if (request == null || !values.isCurrentPage() || canBeWritten(wanted)) {
                throw refused;
            }
            Map<String, ?> query = wanted.routes().get(0).unused(values.params());
            wanted = Destination.unroutedPage(request);
            link = fill(wanted, query);
        }
        this.destination = wanted;
        this.filled = link;
    }

    private Filled fill(Destination at, Map<String, ?> params) {
        return snapshot.filler.fill(values.target(), at.routes(), params, at.inherited(), !values.isCurrentPage());
    }

    /** A route reads some URLs that it would not write. A visitor who sends one must not break the page's links. */
    private boolean canBeWritten(Destination page) {
        try {
            fill(page, Map.of());
            return true;
        } catch (LinkException oddUrl) {
            return false;
        }
    }

    static boolean isReachable(Snapshot snapshot, LinkValues values) {
        // An unknown target is the programmer's mistake and throws, unlike a value that does not fit.
        Destination.of(snapshot, values, snapshot.surroundings.request());
        WrittenLink link;
        try {
            link = new WrittenLink(snapshot, values);
        } catch (LinkException unwritable) {
            return false;
        }
        DecodedPath path = DecodedPath.parse(snapshot.site().prefixes().withBasePath(link.filled.path()));
        return !link.destination.inTable()
                || (path != null
                        && snapshot.capturedLinks.captor(link.filled, link.request) == null
                        && !snapshot.surroundings.answersElsewhere(
                                CapturedLinks.methodOf(link.route()), path, link.route()));
    }

    TableRoute route() {
        return filled.route();
    }

    String path() {
        String scheme = route().scheme();
        boolean elsewhere =
                (filled.host() != null && (request == null || !filled.host().equals(request.host())))
                        || (scheme != null && request != null && !scheme.equals(request.scheme()));
        return elsewhere ? url() : join(snapshot.site().prefix(request));
    }

    String url() {
        String start = snapshot.site().start(route().scheme(), filled.host(), request);
        if (start == null) {
            throw new LinkException(
                    "No URL for " + route()
                            + ": the route has no host, and there is no request with a valid one. Set lead.router.base-url, such as https://example.com.");
        }
        return join(start);
    }

    private String join(String start) {
        String path = filled.path();
        if (destination.inTable()) {
            snapshot.capturedLinks.check(filled, request);
            path = snapshot.site().prefixes().withBasePath(path);
        }
        String tail = tail();
        return start.isEmpty() && tail.isEmpty() ? path : start + path + tail;
    }

    private String tail() {
        Query query = snapshot.queries.query(filled, destination.query(), values.query());
        try {
            if (route().handling().signed()) {
                query = signed(query);
            } else if (values.lifetime() != null) {
                throw new LinkException("No link to " + route() + ": expiresIn needs a route with 'signed: true'.");
            }
            String fragment = values.fragment();
            return fragment == null || fragment.isEmpty()
                    ? query.encoded()
                    : query.encoded() + "#" + Percent.VALUE.encode(fragment);
        } catch (IllegalArgumentException notText) {
            throw new LinkException(
                    "No link to " + route() + ": its query or fragment cannot be encoded: " + notText.getMessage()
                            + ".",
                    notText);
        }
    }

    private Query signed(Query query) {
        for (String reserved : List.of(Signer.SIGNATURE, Signer.EXPIRY)) {
            if (values.params().containsKey(reserved) || values.query().containsKey(reserved)) {
                throw new LinkException(
                        "No link to " + route() + ": the parameter '" + reserved + "' belongs to the signature.");
            }
        }
        return snapshot.signer.sign(route(), filled.address(null, null), query, values.lifetime());
    }
}

package io.leadrouter.internal.mvc;

import io.leadrouter.internal.match.Match;
import io.leadrouter.internal.router.Snapshot;
import io.leadrouter.internal.table.ActionMethod;
import io.leadrouter.internal.table.TableRoute;
import io.leadrouter.internal.url.Address;
import io.leadrouter.internal.url.BadUrlException;
import io.leadrouter.internal.url.DecodedPath;
import io.leadrouter.internal.url.Query;
import jakarta.servlet.http.HttpServletRequest;
import org.jspecify.annotations.Nullable;

/** Verifies requests to signed and sealed routes. Each refusal is a {@link BadUrlException} with 403. */
final class SignedRequests {

    private SignedRequests() {}

    /** Returns the query that may be trusted: for a signed route, the part that the signature covers. */
    static Query verify(HttpServletRequest request, TableRoute route, Address address, Snapshot snapshot) {
        String sent = RequestPaths.query(request);
        Query query = route.handling().signed()
                ? snapshot.signer().verify(route, address, parseStrictly(sent))
                : Query.parse(sent);
        ActionMethod action = route.actionMethod();
        for (String name : route.handling().sealed().keySet()) {
            if (action != null
                    && !action.required(name::equals).isEmpty()
                    && route.positionOf(name) < 0
                    && query.values(name).isEmpty()) {
                throw new BadUrlException(403, "The link lacks its sealed value '" + name + "'");
            }
        }
        return query;
    }

    private static Query parseStrictly(@Nullable String sent) {
        try {
            return Query.parseStrictly(sent);
        } catch (BadUrlException badEscape) {
            throw new BadUrlException(403, "The link's signature does not fit it");
        }
    }

    /** Verifies the request anew, whatever was decided before, and makes sure that it holds just the values of the match. */
    static void confirm(HttpServletRequest request, Match match, Snapshot snapshot) {
        TableRoute route = match.route();
        DecodedPath path = DecodedPath.parse(RequestPaths.within(request));
        Address address = path == null
                ? null
                : RequestPaths.address(request, path, snapshot.site().prefixes());
        Query query = address == null ? null : verify(request, route, address, snapshot);
        if (address == null
                || query == null
                || (route.handling().signed() && !query.equals(match.signedQuery()))
                || !match.written().equals(snapshot.matcher().readOpened(route, address, query))) {
            throw new BadUrlException(403, "The request is not the one that was verified");
        }
    }
}

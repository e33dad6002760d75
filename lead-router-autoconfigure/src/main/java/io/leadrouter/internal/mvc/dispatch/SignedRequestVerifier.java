package io.leadrouter.internal.mvc.dispatch;

import io.leadrouter.ExpiredLinkException;
import io.leadrouter.internal.core.match.MatchResult;
import io.leadrouter.internal.core.signing.LinkSigner;
import io.leadrouter.internal.core.table.ActionMethod;
import io.leadrouter.internal.core.table.TableRoute;
import io.leadrouter.internal.core.url.DecodedPath;
import io.leadrouter.internal.core.url.QueryString;
import io.leadrouter.internal.core.url.RejectedUrlException;
import io.leadrouter.internal.core.url.RequestAddress;
import io.leadrouter.internal.mvc.request.ServletRequests;
import io.leadrouter.internal.router.RouterSnapshot;
import jakarta.servlet.http.HttpServletRequest;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Verifies requests to signed and sealed routes. Each refusal but that of an expired link is a {@link RejectedUrlException} with 403. */
final class SignedRequestVerifier {

    private SignedRequestVerifier() {}

    /** Returns the query that may be trusted: for a signed route, the part that the signature covers. */
    public static QueryString verify(
            HttpServletRequest request, TableRoute route, RequestAddress address, RouterSnapshot snapshot) {
        String sent = ServletRequests.query(request);
        QueryString query = route.options().signed()
                ? signedPart(parseStrictly(sent), route, address, snapshot)
                : QueryString.parse(sent);
        ActionMethod action = route.actionMethod();
        for (String name : route.options().sealed().keySet()) {
            if (action != null
                    && !action.required(name::equals).isEmpty()
                    && route.positionOf(name) < 0
                    && query.values(name).isEmpty()) {
                throw new RejectedUrlException(403, "The link lacks its sealed value '" + name + "'");
            }
        }
        return query;
    }

    private static QueryString signedPart(
            QueryString query, TableRoute route, RequestAddress address, RouterSnapshot snapshot) {
        try {
            return snapshot.signer().verify(route, address, query);
        } catch (RejectedUrlException refused) {
            QueryString signed = refused.expired();
            if (signed == null) {
                throw refused;
            }
            Map<String, Object> params = new LinkedHashMap<>();
            for (QueryString.Pair pair : signed.without(LinkSigner.SIGNATURE)
                    .without(LinkSigner.EXPIRY)
                    .pairs()) {
                List<String> values = signed.values(pair.name());
                params.put(pair.name(), values.size() == 1 ? pair.value() : values);
            }
            params.putAll(Objects.requireNonNullElse(snapshot.matcher().readOpened(route, address, signed), Map.of()));
            throw new ExpiredLinkException(route, params);
        }
    }

    private static QueryString parseStrictly(@Nullable String sent) {
        try {
            return QueryString.parseStrictly(sent);
        } catch (RejectedUrlException badEscape) {
            throw new RejectedUrlException(403, "The link's signature does not fit it");
        }
    }

    /** Verifies the request anew, whatever was decided before, and makes sure that it holds just the values of the match. */
    public static void confirm(HttpServletRequest request, MatchResult match, RouterSnapshot snapshot) {
        TableRoute route = match.route();
        DecodedPath path = DecodedPath.parse(ServletRequests.within(request));
        RequestAddress address = path == null
                ? null
                : ServletRequests.address(request, path, snapshot.baseUrl().prefixes());
        QueryString query = address == null ? null : verify(request, route, address, snapshot);
        if (address == null
                || query == null
                || (route.options().signed() && !query.equals(match.signedQuery()))
                || !match.written().equals(snapshot.matcher().readOpened(route, address, query))) {
            throw new RejectedUrlException(403, "The request is not the one that was verified");
        }
    }
}

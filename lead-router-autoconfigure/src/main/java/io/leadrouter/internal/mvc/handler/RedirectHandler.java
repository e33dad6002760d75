package io.leadrouter.internal.mvc.handler;

import io.leadrouter.Link;
import io.leadrouter.LinkException;
import io.leadrouter.LinkGenerator;
import io.leadrouter.internal.core.link.DefaultLink;
import io.leadrouter.internal.core.match.MatchResult;
import io.leadrouter.internal.core.signing.LinkSigner;
import io.leadrouter.internal.core.table.RedirectUrl;
import io.leadrouter.internal.core.table.RouteOptions;
import io.leadrouter.internal.core.table.RouteTarget;
import io.leadrouter.internal.core.table.TableRoute;
import io.leadrouter.internal.core.template.RouteTemplate;
import io.leadrouter.internal.core.url.DecodedPath;
import io.leadrouter.internal.core.url.PathPrefixes;
import io.leadrouter.internal.core.url.PercentEncoding;
import io.leadrouter.internal.core.url.QueryString;
import io.leadrouter.internal.core.url.RejectedUrlException;
import io.leadrouter.internal.mvc.request.PathVariables;
import io.leadrouter.internal.mvc.request.ServerLimits;
import jakarta.servlet.http.HttpServletRequest;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.web.server.ResponseStatusException;
import org.springframework.web.servlet.function.HandlerFunction;
import org.springframework.web.servlet.function.ServerRequest;
import org.springframework.web.servlet.function.ServerResponse;

/** Answers at a route with {@code redirect}. */
public record RedirectHandler(RouteTarget.Redirect redirect, LinkGenerator links, ServerLimits limits)
        implements HandlerFunction<ServerResponse> {

    /** The request attribute that holds the match as it was before any middleware. */
    static final String BEFORE_MIDDLEWARE = RedirectHandler.class.getName() + ".BEFORE_MIDDLEWARE";

    @Override
    public ServerResponse handle(ServerRequest serverRequest) {
        HttpServletRequest request = serverRequest.servletRequest();
        MatchResult changed = Objects.requireNonNull(PathVariables.matchOf(request));
        // Browsers and proxies keep a redirect, so it must not hold what middleware knows about this one visitor.
        MatchResult match = request.getAttribute(BEFORE_MIDDLEWARE) instanceof MatchResult sent
                        && sent.route().equals(changed.route())
                ? sent
                : changed;
        PathVariables.expose(request, match);
        String location;
        try {
            location = redirect.isToRoute() ? toRoute(match, changed, request) : toUrl(match, request);
        } catch (LinkException noSuchPage) {
            if (RejectedUrlException.isCauseOfTooLong(noSuchPage)) {
                throw ServerLimits.tooLongToRedirect();
            }
            // The old route accepts values that the new one does not.
            throw new ResponseStatusException(HttpStatus.NOT_FOUND, null, noSuchPage);
        }
        return ServerResponse.status(redirect.status())
                .header(HttpHeaders.LOCATION, limits.checkLocation(location))
                .build();
    }

    /**
     * Returns the link to the target route. A value from middleware fills only a variable without which there would be
     * no link.
     */
    private String toRoute(MatchResult match, MatchResult changed, HttpServletRequest request) {
        try {
            return toRoute(match, request);
        } catch (LinkException lacking) {
            if (match.equals(changed)) {
                throw lacking;
            }
            TableRoute target =
                    (TableRoute) links.to(redirect.to()).with(changed.params()).route();
            MatchResult completed = match;
            for (RouteTemplate.Slot slot : target.slots()) {
                Object value = slot.optional() || match.params().containsKey(slot.name())
                        ? null
                        : changed.params().get(slot.name());
                completed = value == null ? completed : completed.withParam(slot.name(), value);
            }
            PathVariables.expose(request, completed);
            return toRoute(completed, request);
        }
    }

    private String toRoute(MatchResult match, HttpServletRequest request) {
        Map<String, Object> params = new LinkedHashMap<>(match.params());
        // Inherited parameters fill the target's variables by themselves, and must stay out of its query.
        params.keySet().removeAll(match.inherited().keySet());
        Link link = links.to(redirect.to()).with(params);
        RouteOptions options = match.route().options();
        if (link instanceof DefaultLink own) {
            // The request's query is appended below, so the link neither requires nor repeats its parameters.
            link = own.supplying(QueryString.parse(request.getQueryString()).pairs().stream()
                    .map(QueryString.Pair::name)
                    .collect(Collectors.toSet()));
        }
        if (!options.needsKeys()) {
            return withQuery(link.path(), request.getQueryString());
        }
        QueryString query =
                Objects.requireNonNullElseGet(match.signedQuery(), () -> QueryString.parse(request.getQueryString()));
        for (QueryString.Pair pair : query.pairs()) {
            if (pair.name().equals(LinkSigner.EXPIRY) && options.signed()) {
                boolean signs = link.route() instanceof TableRoute target
                        && target.options().signed();
                link = signs
                        ? link.expiresIn(
                                Duration.between(Instant.now(), Instant.ofEpochSecond(Long.parseLong(pair.value()))))
                        : link;
            } else if (!pair.name().equals(LinkSigner.SIGNATURE)
                    && !options.sealed().containsKey(pair.name())) {
                List<String> values = query.values(pair.name());
                link = link.query(pair.name(), values.size() == 1 ? values.get(0) : values);
            }
        }
        return link.path();
    }

    private String toUrl(MatchResult match, HttpServletRequest request) {
        String url = RedirectUrl.parse(redirect.to()).fill(match.route(), name -> {
            Object value = match.params().getOrDefault(name, List.of());
            return value instanceof List<?> items ? items : List.of(value);
        });
        String encoded = PercentEncoding.ENCODED.encode(url);
        String path = encoded.replaceFirst("[?#].*", "").replaceFirst("^https?://[^/]*", "");
        if (Arrays.stream(path.split("/", -1)).anyMatch(DecodedPath::isDots) || encoded.startsWith("//")) {
            throw new LinkException("The values would lead " + redirect + " elsewhere.");
        }
        String location = encoded.startsWith("/") ? PathPrefixes.clean(request.getContextPath()) + encoded : encoded;
        return redirect.keepsQuery() ? withQuery(location, keptQuery(match, request)) : location;
    }

    /**
     * Returns the query without the signature and sealed values. They mean nothing at another address, and another site
     * must not see them.
     */
    private static @Nullable String keptQuery(MatchResult match, HttpServletRequest request) {
        RouteOptions options = match.route().options();
        if (!options.needsKeys()) {
            return request.getQueryString();
        }
        QueryString query =
                Objects.requireNonNullElseGet(match.signedQuery(), () -> QueryString.parse(request.getQueryString()));
        query = options.signed() ? query.without(LinkSigner.SIGNATURE).without(LinkSigner.EXPIRY) : query;
        for (String sealed : options.sealed().keySet()) {
            query = query.without(sealed);
        }
        return query.encoded().replaceFirst("^\\?", "");
    }

    /** Adds a request's query as it was sent, but for characters that no URL may hold. */
    public static String withQuery(String url, @Nullable String query) {
        if (query == null || query.isEmpty()) {
            return url;
        }
        int end = url.contains("#") ? url.indexOf('#') : url.length();
        String start = url.substring(0, end);
        return start + (start.contains("?") ? "&" : "?") + PercentEncoding.ENCODED.encode(query) + url.substring(end);
    }
}

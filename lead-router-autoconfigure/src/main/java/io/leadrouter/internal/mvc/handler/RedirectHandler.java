package io.leadrouter.internal.mvc.handler;

import io.leadrouter.Link;
import io.leadrouter.LinkException;
import io.leadrouter.LinkGenerator;
import io.leadrouter.internal.core.match.MatchResult;
import io.leadrouter.internal.core.signing.LinkSigner;
import io.leadrouter.internal.core.table.RouteOptions;
import io.leadrouter.internal.core.table.RouteTarget;
import io.leadrouter.internal.core.table.TableRoute;
import io.leadrouter.internal.core.url.DecodedPath;
import io.leadrouter.internal.core.url.PathPrefixes;
import io.leadrouter.internal.core.url.PercentEncoding;
import io.leadrouter.internal.core.url.QueryString;
import io.leadrouter.internal.mvc.request.PathVariables;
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
public record RedirectHandler(RouteTarget.Redirect redirect, LinkGenerator links)
        implements HandlerFunction<ServerResponse> {

    @Override
    public ServerResponse handle(ServerRequest serverRequest) {
        HttpServletRequest request = serverRequest.servletRequest();
        MatchResult match = Objects.requireNonNull(PathVariables.matchOf(request));
        String location;
        try {
            location = redirect.isToRoute() ? toRoute(match, request) : toUrl(match, request);
        } catch (LinkException noSuchPage) {
            // The old route accepts values that the new one does not.
            throw new ResponseStatusException(HttpStatus.NOT_FOUND, null, noSuchPage);
        }
        return ServerResponse.status(redirect.status())
                .header(HttpHeaders.LOCATION, location)
                .build();
    }

    private String toRoute(MatchResult match, HttpServletRequest request) {
        Map<String, Object> params = new LinkedHashMap<>(match.params());
        // Inherited parameters fill the target's variables by themselves, and must stay out of its query.
        params.keySet().removeAll(match.inherited().keySet());
        Link link = links.to(redirect.to()).with(params);
        RouteOptions options = match.route().options();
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
                link = link.query(pair.name(), query.values(pair.name()));
            }
        }
        return link.path();
    }

    private String toUrl(MatchResult match, HttpServletRequest request) {
        String url = RouteTarget.Redirect.PLACEHOLDER.matcher(redirect.to()).replaceAll(found -> {
            String name = found.group(1);
            int position = match.route().positionOf(name);
            boolean spans = position >= 0
                    && position < match.route().slots().size()
                    && match.route().slots().get(position).regex() != null;
            Object value = match.params().getOrDefault(name, "");
            List<?> items = value instanceof List<?> list ? list : List.of(value);
            return items.stream()
                    .map(item ->
                            (spans ? PercentEncoding.SPANNING_VALUE : PercentEncoding.VALUE).encode(item.toString()))
                    .collect(Collectors.joining("/"));
        });
        String encoded = PercentEncoding.ENCODED.encode(url);
        String path = encoded.replaceFirst("[?#].*", "").replaceFirst("^https?://[^/]*", "");
        if (Arrays.stream(path.split("/", -1)).anyMatch(DecodedPath::isDots) || encoded.startsWith("//")) {
            throw new LinkException("The values would lead " + redirect + " elsewhere.");
        }
        return encoded.startsWith("/") ? PathPrefixes.clean(request.getContextPath()) + encoded : encoded;
    }

    /** Adds a request's query as it was sent, but for characters that no URL may hold. */
    public static String withQuery(String url, @Nullable String query) {
        return query == null || query.isEmpty()
                ? url
                : url + (url.contains("?") ? "&" : "?") + PercentEncoding.ENCODED.encode(query);
    }
}

package io.leadrouter.internal.mvc;

import io.leadrouter.Link;
import io.leadrouter.LinkException;
import io.leadrouter.LinkGenerator;
import io.leadrouter.internal.match.Match;
import io.leadrouter.internal.signing.Signer;
import io.leadrouter.internal.table.Handling;
import io.leadrouter.internal.table.TableRoute;
import io.leadrouter.internal.table.Target;
import io.leadrouter.internal.url.DecodedPath;
import io.leadrouter.internal.url.Percent;
import io.leadrouter.internal.url.Prefixes;
import io.leadrouter.internal.url.Query;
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
record RouteRedirect(Target.Redirect redirect, LinkGenerator links) implements HandlerFunction<ServerResponse> {

    @Override
    public ServerResponse handle(ServerRequest serverRequest) {
        HttpServletRequest request = serverRequest.servletRequest();
        Match match = Objects.requireNonNull(PathVariables.matchOf(request));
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

    private String toRoute(Match match, HttpServletRequest request) {
        Map<String, Object> params = new LinkedHashMap<>(match.params());
        // Inherited parameters fill the target's variables by themselves, and must stay out of its query.
        params.keySet().removeAll(match.inherited().keySet());
        Link link = links.to(redirect.to()).with(params);
        Handling handling = match.route().handling();
        if (!handling.needsKeys()) {
            return withQuery(link.path(), request.getQueryString());
        }
        Query query = Objects.requireNonNullElseGet(match.signedQuery(), () -> Query.parse(request.getQueryString()));
        for (Query.Pair pair : query.pairs()) {
            if (pair.name().equals(Signer.EXPIRY) && handling.signed()) {
                boolean signs = link.route() instanceof TableRoute target
                        && target.handling().signed();
                link = signs
                        ? link.expiresIn(
                                Duration.between(Instant.now(), Instant.ofEpochSecond(Long.parseLong(pair.value()))))
                        : link;
            } else if (!pair.name().equals(Signer.SIGNATURE)
                    && !handling.sealed().containsKey(pair.name())) {
                link = link.query(pair.name(), query.values(pair.name()));
            }
        }
        return link.path();
    }

    private String toUrl(Match match, HttpServletRequest request) {
        String url = Target.Redirect.PLACEHOLDER.matcher(redirect.to()).replaceAll(found -> {
            String name = found.group(1);
            int position = match.route().positionOf(name);
            boolean spans = position >= 0
                    && position < match.route().slots().size()
                    && match.route().slots().get(position).regex() != null;
            Object value = match.params().getOrDefault(name, "");
            List<?> items = value instanceof List<?> list ? list : List.of(value);
            return items.stream()
                    .map(item -> (spans ? Percent.SPANNING_VALUE : Percent.VALUE).encode(item.toString()))
                    .collect(Collectors.joining("/"));
        });
        String encoded = Percent.ENCODED.encode(url);
        String path = encoded.replaceFirst("[?#].*", "").replaceFirst("^https?://[^/]*", "");
        if (Arrays.stream(path.split("/", -1)).anyMatch(DecodedPath::isDots) || encoded.startsWith("//")) {
            throw new LinkException("The values would lead " + redirect + " elsewhere.");
        }
        return encoded.startsWith("/") ? Prefixes.clean(request.getContextPath()) + encoded : encoded;
    }

    /** Adds a request's query as it was sent, but for characters that no URL may hold. */
    static String withQuery(String url, @Nullable String query) {
        return query == null || query.isEmpty()
                ? url
                : url + (url.contains("?") ? "&" : "?") + Percent.ENCODED.encode(query);
    }
}

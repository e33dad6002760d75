package io.leadrouter.internal.mvc.dispatch;

import io.leadrouter.Link;
import io.leadrouter.LinkException;
import io.leadrouter.LinkGenerator;
import io.leadrouter.internal.core.link.DefaultLink;
import io.leadrouter.internal.core.match.MatchResult;
import io.leadrouter.internal.core.regex.VariableRegex;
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
import io.leadrouter.internal.mvc.locale.RouteLocales;
import io.leadrouter.internal.mvc.request.PathVariables;
import io.leadrouter.internal.mvc.request.ServerLimits;
import jakarta.servlet.http.HttpServletRequest;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.http.CacheControl;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.web.server.ResponseStatusException;
import org.springframework.web.servlet.function.HandlerFunction;
import org.springframework.web.servlet.function.ServerRequest;
import org.springframework.web.servlet.function.ServerResponse;
import org.springframework.web.servlet.support.RequestContextUtils;

/** Answers at a route with {@code redirect}. */
public record RedirectHandler(
        RouteTarget.Redirect redirect, LinkGenerator links, ServerLimits limits, String localeParameter)
        implements HandlerFunction<ServerResponse> {

    private static final int MAX_LOCALES = 200;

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
        Location location;
        try {
            location = redirect.isToRoute()
                    ? toRoute(match, changed, request)
                    : new Location(toUrl(match, request), false);
        } catch (LinkException noSuchPage) {
            if (RejectedUrlException.isCauseOfTooLong(noSuchPage)) {
                throw ServerLimits.tooLongToRedirect();
            }
            // The old route accepts values that the new one does not.
            throw new ResponseStatusException(HttpStatus.NOT_FOUND, null, noSuchPage);
        }
        ServerResponse.BodyBuilder response = ServerResponse.status(redirect.statusFor(request.getMethod()))
                .header(HttpHeaders.LOCATION, limits.checkLocation(location.url()));
        if (location.varies() || match.route().options().resolver() != null) {
            response.cacheControl(CacheControl.noStore());
        }
        return response.build();
    }

    /** @param varies whether the same URL may lead elsewhere for another visitor, or once data has changed */
    private record Location(String url, boolean varies) {}

    /**
     * Returns the link to the target route. A value from middleware fills only a variable without which there would be
     * no link.
     */
    private Location toRoute(MatchResult match, MatchResult changed, HttpServletRequest request) {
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
            return new Location(toRoute(completed, request).url(), true);
        }
    }

    private Location toRoute(MatchResult match, HttpServletRequest request) {
        Map<String, Object> params = new LinkedHashMap<>(match.params());
        // Inherited parameters fill the target's variables by themselves, and must stay out of its query.
        params.keySet().removeAll(match.inherited().keySet());
        Link link = links.to(redirect.to()).with(params);
        if (!(link instanceof DefaultLink own)) {
            return new Location(withRequestsQuery(link, match, request), false);
        }
        List<TableRoute> targets = own.candidates();
        boolean choosesLocale =
                !match.params().containsKey(localeParameter) && targets.stream().allMatch(this::needsLocale);
        // The request's query is appended, so the link neither requires nor repeats its parameters.
        link = own.inLocales(choosesLocale ? localesFor(request, targets) : List.of())
                .forRedirect(
                        redirect.statusFor(request.getMethod()) >= 307 ? request.getMethod() : "GET",
                        QueryString.parse(request.getQueryString()).pairs().stream()
                                .map(QueryString.Pair::name)
                                .collect(Collectors.toSet()));
        return new Location(
                withRequestsQuery(link, match, request),
                choosesLocale
                        || targets.stream().anyMatch(target -> target.options().resolver() != null));
    }

    /** A page whose URL may leave the locale out follows the visitor's language by itself. */
    private boolean needsLocale(TableRoute target) {
        int position = target.positionOf(localeParameter);
        return position >= target.slots().size()
                || (position >= 0 && !target.slots().get(position).optional());
    }

    /** Returns the visitor's locales, and then the one that the target lists first. */
    private List<Locale> localesFor(HttpServletRequest request, List<TableRoute> targets) {
        List<Locale> locales = new ArrayList<>(List.of(RequestContextUtils.getLocale(request)));
        if (request.getHeader(HttpHeaders.ACCEPT_LANGUAGE) != null) {
            Collections.list(request.getLocales()).stream().limit(MAX_LOCALES).forEach(locales::add);
        }
        TableRoute first = targets.get(0);
        int position = first.positionOf(localeParameter);
        VariableRegex regex =
                position < first.slots().size() ? first.slots().get(position).regex() : null;
        if (regex != null && first.defaultAt(position) == null) {
            regex.values(MAX_LOCALES).stream()
                    .flatMap(value -> Stream.ofNullable(RouteLocales.parse(value)))
                    .forEach(locales::add);
        }
        return locales;
    }

    private static String withRequestsQuery(Link bare, MatchResult match, HttpServletRequest request) {
        RouteOptions options = match.route().options();
        if (!options.needsKeys()) {
            return withQuery(bare.path(), request.getQueryString());
        }
        Link link = bare;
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

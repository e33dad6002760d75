package io.leadrouter.internal.core.link;

import io.leadrouter.LinkException;
import io.leadrouter.internal.core.regex.VariableRegex;
import io.leadrouter.internal.core.signing.LinkSigner;
import io.leadrouter.internal.core.table.HttpMethods;
import io.leadrouter.internal.core.table.TableRoute;
import io.leadrouter.internal.core.url.DecodedPath;
import io.leadrouter.internal.core.url.PercentEncoding;
import io.leadrouter.internal.core.url.QueryString;
import io.leadrouter.internal.core.url.RejectedUrlException;
import io.leadrouter.internal.core.url.RequestAddress;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A link whose route has been chosen and filled, for one request and one table. */
final class ResolvedLink {
    /** How many values of a locale's regex are tried. */
    static final int MAX_LOCALES = 200;

    private final LinkWriter writer;
    private final @Nullable RequestContext request;
    private final LinkValues values;
    private final LinkTarget target;
    private final BoundRoute bound;

    private ResolvedLink(LinkWriter writer, @Nullable RequestContext request, LinkValues values, LinkTarget target) {
        this.writer = writer;
        this.request = request;
        this.values = values;
        this.target = target;
        this.bound = writer.binder.fill(target, values);
    }

    /** @throws LinkException if no link routes back to the values */
    static ResolvedLink of(LinkWriter writer, LinkValues given) {
        RequestContext request = writer.context.request();
        LinkValues values = request != null && given.isCurrentPage()
                ? CurrentPageValues.reversed(writer, given, request.sentMatch())
                : given;
        LinkTarget target;
        try {
            target = LinkTarget.of(writer, values, request).reachedBy(values.submission());
        } catch (LinkException unknown) {
            // A relative target needs a scope, but the URL of an error page may be in none.
            if (request != null && request.isErrorPage() && values.target().startsWith(".")) {
                return toRoot(writer, request, values);
            }
            throw unknown;
        }
        try {
            ResolvedLink forReader = inLocales(writer, request, values, target, values.locales());
            return forReader != null ? forReader : new ResolvedLink(writer, request, values, target);
        } catch (LinkException refused) {
            // The link is too long because of the visitor's own URL, which must not break the page.
            if (request != null
                    && RejectedUrlException.isCauseOfTooLong(refused)
                    && (request.isErrorPage() || isTooLongToRepeat(request, values))) {
                return toRoot(writer, request, values);
            }
            ResolvedLink substitute = request == null ? null : fallback(writer, request, values, target);
            if (substitute == null) {
                throw refused;
            }
            return substitute;
        }
    }

    /** Returns the link in the first of some locales whose language the target has; null if it has none of them. */
    private static @Nullable ResolvedLink inLocales(
            LinkWriter writer,
            @Nullable RequestContext request,
            LinkValues values,
            LinkTarget target,
            List<Locale> locales) {
        for (Locale locale : locales) {
            String name = writer.context.argumentBinding().localeParameter();
            ResolvedLink link = attempt(writer, request, values, target.inheriting(name, locale.toLanguageTag()));
            int position = link == null ? -1 : link.route().positionOf(name);
            if (link != null
                    && (position < 0
                            || values.params().containsKey(name)
                            || isLanguageOf(locale, link.bound.values()[position]))) {
                return link;
            }
        }
        return null;
    }

    private static boolean isLanguageOf(Locale locale, @Nullable Object written) {
        return written != null && LocaleSpellings.distance(locale, written) < LocaleSpellings.UNRELATED;
    }

    private static @Nullable ResolvedLink fallback(
            LinkWriter writer, RequestContext request, LinkValues values, LinkTarget target) {
        if (values.isCurrentPage()) {
            return atUnwritableUrl(writer, request, values, target);
        }
        return request.isErrorPage() || request.isInFilter() ? onErrorPage(writer, request, values, target) : null;
    }

    private static boolean isTooLongToRepeat(RequestContext request, LinkValues values) {
        DecodedPath path = values.isCurrentPage() ? request.pathInContext() : null;
        return path != null && path.encoded().length() > DecodedPath.MAX_LENGTH / 2;
    }

    private static @Nullable ResolvedLink attempt(
            LinkWriter writer, @Nullable RequestContext request, LinkValues values, LinkTarget target) {
        try {
            return new ResolvedLink(writer, request, values, target);
        } catch (LinkException refused) {
            return null;
        }
    }

    /**
     * Links to the request's literal path if its route matches that URL but would not write it. A visitor who sends
     * such a URL must not break the page's links. Returns null if the URL is not the cause.
     */
    private static @Nullable ResolvedLink atUnwritableUrl(
            LinkWriter writer, RequestContext request, LinkValues values, LinkTarget page) {
        if (page.kind() != LinkTarget.Kind.PAGE_BELOW_BASE_PATH
                && attempt(writer, request, new LinkValues(".", Map.of()), page) != null) {
            return null;
        }
        return new ResolvedLink(
                writer,
                request,
                values.withOnlyParams(page.routes().get(0).unused(values.params())),
                LinkTarget.unroutedPage(writer, request));
    }

    /**
     * An error page must also render at URLs that have no locale or tenant to inherit. A link that lacks only such
     * values takes the visitor's locale or else the route's first, or leads to the root. Returns null for other links.
     */
    private static @Nullable ResolvedLink onErrorPage(
            LinkWriter writer, RequestContext request, LinkValues values, LinkTarget target) {
        boolean lacksInheritance = false;
        for (TableRoute route : target.routes()) {
            List<String> lacking = route.unfilled(name -> values.params().get(name) != null);
            if (lacking.isEmpty() || !lacking.stream().allMatch(writer.errorPages.get()::isInheritable)) {
                continue;
            }
            lacksInheritance = true;
            for (String name :
                    lacking.stream().filter(writer.formatters::isLocale).toList()) {
                VariableRegex regex = route.slots().get(route.positionOf(name)).regex();
                List<String> locales = new ArrayList<>(
                        List.of(writer.context.argumentBinding().localeOf(null).toLanguageTag()));
                locales.addAll(regex == null ? List.of() : regex.values(MAX_LOCALES));
                locales.add("en");
                for (String locale : locales) {
                    ResolvedLink link = attempt(writer, request, values, target.inheriting(name, locale));
                    if (link != null) {
                        return link;
                    }
                }
            }
        }
        return lacksInheritance && request.isErrorPage() ? toRoot(writer, request, values) : null;
    }

    /** A visitor may follow a link to the root in place of one that cannot be written, but no form may be sent there. */
    private static ResolvedLink toRoot(LinkWriter writer, RequestContext request, LinkValues values) {
        if (values.submission().hasFields()) {
            throw new LinkException(
                    "No form to '" + values.target() + "': this page's URL has nothing to complete it with.",
                    new NothingToInherit());
        }
        return new ResolvedLink(writer, request, new LinkValues(values.target(), Map.of()), LinkTarget.root());
    }

    static boolean isReachable(LinkWriter writer, LinkValues values) {
        RequestContext request = writer.context.request();
        // An unknown target is the programmer's mistake and throws, unlike a value that does not fit.
        LinkTarget target = LinkTarget.of(writer, values, request);
        try {
            return (values.isCurrentPage() ? of(writer, values) : new ResolvedLink(writer, request, values, target))
                    .isReachable();
        } catch (LinkException unwritable) {
            return false;
        }
    }

    private boolean isReachable() {
        QueryString query = writer.queries.query(bound, target, values);
        if (target.kind() == LinkTarget.Kind.ANNOTATED) {
            return CapturedLinkCheck.reachesMethod(writer.context.endpoints(writer.matcher), route(), address(), query);
        }
        DecodedPath path = DecodedPath.parse(writer.baseUrl.prefixes().withBasePath(bound.path()));
        return target.kind() != LinkTarget.Kind.TABLE
                || (path != null
                        && writer.capturedLinks.capturingRoute(
                                        bound, values.submission().methodFor(route()), address(), query)
                                == null
                        && CapturedLinkCheck.reachesTable(
                                writer.context.endpoints(writer.matcher),
                                route(),
                                address().withPath(path),
                                query));
    }

    /** The address of a request that follows the link. */
    private RequestAddress address() {
        LinkOrigin origin = values.origin();
        if (origin != null) {
            return bound.address(origin.scheme(), origin.host());
        }
        return bound.address(request == null ? null : request.scheme(), writer.baseUrl.host(request));
    }

    TableRoute route() {
        return bound.route();
    }

    boolean isToAnnotatedMethod() {
        return target.kind() == LinkTarget.Kind.ANNOTATED;
    }

    boolean sharesPathWithHiddenMethod() {
        return !writer.matcher
                .fitting(address(), HttpMethods.bits(Set.copyOf(HttpMethods.HIDDEN)))
                .isEmpty();
    }

    /** A full URL that this gives stays with the client who sent the request, so it may have that request's host. */
    String path() {
        return isElsewhere()
                ? fullUrl()
                : join(prefix(writer.baseUrl.prefix(request)), target, writer.baseUrl.host(request));
    }

    private boolean isElsewhere() {
        return values.origin() != null || BaseUrl.isElsewhere(route().scheme(), bound.host(), request);
    }

    private String prefix(String ofTable) {
        return request != null && target.kind() == LinkTarget.Kind.PAGE_OF_OTHER_SERVLET
                ? request.contextPath()
                : ofTable;
    }

    String url() {
        if (request != null && values.origin() == null && writer.baseUrl.leavesHostToRequest(bound.host())) {
            writer.trustedHosts.check(request.host(), route());
        }
        return fullUrl();
    }

    private String fullUrl() {
        String origin = values.origin() != null
                ? values.origin().toString()
                : writer.baseUrl.origin(route().scheme(), bound.host(), request);
        if (origin == null) {
            throw new LinkException(
                    "No URL for " + route()
                            + ": the route has no host, and there is no request with a valid one. Set lead.router.base-url, such as https://example.com.");
        }
        String baseHost = writer.baseUrl.host(null);
        return join(
                origin + prefix(writer.baseUrl.publishedPrefix(request)),
                target.withoutPersisted(request == null ? null : request.sentMatch()),
                values.origin() == null && baseHost != null
                        ? baseHost
                        : address().host());
    }

    /** Returns a {@code redirect:} view name. A path in it lacks the context path, since Spring adds that. */
    String redirectName() {
        String contextPath = request != null ? request.contextPath() : writer.baseUrl.contextPath();
        String name = "redirect:" + (isElsewhere() ? fullUrl() : path().substring(contextPath.length()));
        if (request != null && route().options().signed()) {
            request.noteSignedRedirect(name);
        }
        return name;
    }

    /** @param host the one that the link leads to if its route has none; null if that is unknown */
    private String join(String start, LinkTarget inheriting, @Nullable String host) {
        String path = bound.path();
        QueryString query = writer.queries.query(bound, inheriting, values);
        if (target.kind() == LinkTarget.Kind.TABLE || isToAnnotatedMethod()) {
            writer.capturedLinks.check(bound, !isToAnnotatedMethod(), values.submission(), address(), query);
        }
        if (target.kind() == LinkTarget.Kind.TABLE || target.kind() == LinkTarget.Kind.PAGE_BELOW_BASE_PATH) {
            path = writer.baseUrl.prefixes().withBasePath(path);
        }
        String tail = tail(query, host);
        return start.isEmpty() && tail.isEmpty() ? path : start + path + tail;
    }

    private String tail(QueryString unsigned, @Nullable String host) {
        QueryString query = unsigned;
        try {
            if (route().options().signed()) {
                query = signed(query, host);
            } else if (values.lifetime() != null) {
                throw new LinkException("No link to " + route() + ": expiresIn needs a route with 'signed: true'.");
            }
            String fragment = values.fragment();
            return fragment == null || fragment.isEmpty()
                    ? query.encoded()
                    : query.encoded() + "#" + PercentEncoding.FRAGMENT.encode(fragment);
        } catch (IllegalArgumentException notText) {
            throw new LinkException(
                    "No link to " + route() + ": its query or fragment cannot be encoded: " + notText.getMessage()
                            + ".",
                    notText);
        }
    }

    private QueryString signed(QueryString query, @Nullable String host) {
        for (String reserved : List.of(LinkSigner.SIGNATURE, LinkSigner.EXPIRY)) {
            if (values.params().containsKey(reserved) || values.query().containsKey(reserved)) {
                throw new LinkException(
                        "No link to " + route() + ": the parameter '" + reserved + "' belongs to the signature.");
            }
        }
        return writer.signer.sign(route(), bound.address(null, host), query, values.lifetime());
    }
}

package io.leadrouter.internal.core.link;

import io.leadrouter.internal.core.endpoint.ExampleConditions;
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
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.util.function.SingletonSupplier;

/** Writes the links of one table. Thread-safe. */
public final class LinkWriter {

    final RouteMatcher matcher;
    final LinkContext context;
    final BaseUrl baseUrl;
    final TrustedHosts trustedHosts;
    final ValueFormatterFactory formatters;
    final RouteBinder binder;
    final QueryWriter queries;
    final LinkSigner signer;
    final CapturedLinkCheck capturedLinks;
    final SimpleLinkCache simpleLinks;
    final Supplier<ErrorPagePrefixes> errorPages;
    private final Supplier<ErrorPagePrefixes> errorPagesOfLocale;

    public LinkWriter(
            RouteMatcher matcher,
            LinkContext context,
            BaseUrl baseUrl,
            TrustedHosts trustedHosts,
            LinkSigner signer,
            ValueSealer sealer,
            Severity capturedLinks,
            ExampleConditions conditions) {
        this.matcher = matcher;
        this.context = context;
        this.baseUrl = baseUrl;
        this.trustedHosts = trustedHosts;
        this.formatters = new ValueFormatterFactory(context::conversionService, context.argumentBinding());
        this.queries = new QueryWriter(formatters, sealer);
        this.binder = new RouteBinder(formatters, queries, sealer);
        this.errorPages = SingletonSupplier.of(() ->
                new ErrorPagePrefixes(matcher.table(), route -> route.options().persist()));
        this.errorPagesOfLocale = SingletonSupplier.of(() -> new ErrorPagePrefixes(
                matcher.table(),
                route -> localeOf(route, context.argumentBinding().localeParameter())));
        this.signer = signer;
        this.capturedLinks = new CapturedLinkCheck(
                matcher, conditions, context, baseUrl.prefixes().basePath(), capturedLinks);
        this.simpleLinks = new SimpleLinkCache(this);
    }

    /**
     * Returns the locale parameter if the route fixes it or gives it a regex. An unconstrained variable would match any
     * unknown path, but {@code /nope} is not in the language "nope".
     */
    private static Set<String> localeOf(TableRoute route, String parameter) {
        int position = route.positionOf(parameter);
        return position >= route.slots().size()
                        || (position >= 0 && route.slots().get(position).regex() != null)
                ? Set.of(parameter)
                : Set.of();
    }

    RouteTable table() {
        return matcher.table();
    }

    String path(String target, Map<String, ?> params) {
        String path = simpleLinks.write(target, params, Map.of(), false);
        return path != null
                ? path
                : ResolvedLink.of(this, new LinkValues(target, params)).path();
    }

    /** The path of a link, or its full URL. */
    String write(LinkValues values, boolean fullUrl) {
        String link = values.hasOnlyParamsAndQuery()
                ? simpleLinks.write(values.target(), values.params(), values.query(), fullUrl)
                : null;
        if (link != null) {
            return link;
        }
        ResolvedLink resolved = ResolvedLink.of(this, values);
        return fullUrl ? resolved.url() : resolved.path();
    }

    /** Returns the locale in the prefix of an error page's URL; null if it has none. */
    public @Nullable Object localeOfErrorPage(RequestContext request) {
        ErrorPagePrefixes.Fit fit = InheritedValues.prefixOfErrorPage(this, errorPagesOfLocale, request);
        return fit == null
                ? null
                : fit.inherited().get(context.argumentBinding().localeParameter());
    }

    /** Fills one given route, named or not, outside any request. */
    public BoundRoute bind(TableRoute route, Map<String, ?> values) {
        return bind(route, values, Map.of());
    }

    /** As {@link #bind(TableRoute, Map)}, with texts for the variables that have no value. */
    public BoundRoute bind(TableRoute route, Map<String, ?> values, Map<String, Object> inherited) {
        return binder.fill(
                Objects.requireNonNullElse(route.name(), route.template()), List.of(route), values, inherited);
    }

    /** The query of a link that {@link #bind} has filled. */
    public QueryString query(BoundRoute link) {
        return queries.query(
                link,
                LinkTarget.outsideRequest(List.of(link.route()), Map.of()),
                new LinkValues("", Map.of()).withSubmission(FormSubmission.WITH_ANY_FIELDS));
    }
}

package io.leadrouter.internal.router;

import io.leadrouter.internal.conditions.SpringConditions;
import io.leadrouter.internal.config.expand.RouteTableBuilder;
import io.leadrouter.internal.core.endpoint.Endpoints;
import io.leadrouter.internal.core.endpoint.ExampleConditions;
import io.leadrouter.internal.core.endpoint.LiteralConditions;
import io.leadrouter.internal.core.endpoint.RequestExplainer;
import io.leadrouter.internal.core.link.BaseUrl;
import io.leadrouter.internal.core.link.LinkWriter;
import io.leadrouter.internal.core.link.TrustedHosts;
import io.leadrouter.internal.core.match.RouteMatcher;
import io.leadrouter.internal.core.problem.ProblemCollector;
import io.leadrouter.internal.core.signing.LinkSigner;
import io.leadrouter.internal.core.signing.ValueSealer;
import io.leadrouter.internal.core.table.RouteTable;
import io.leadrouter.internal.core.table.TableRoute;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.springframework.util.ClassUtils;
import org.springframework.util.function.SingletonSupplier;

/** One table with all that works on it. A request or a link uses one snapshot from start to end, whatever is reloaded meanwhile. */
public final class RouterSnapshot {

    final RouterContext routerContext;
    final BaseUrl site;
    private final RouteTableBuilder.Built built;
    final RouteMatcher matcher;
    private final LinkSigner signer;
    private final Supplier<LinkWriter> links;

    RouterSnapshot(RouterContext routerContext, RouteTableBuilder.Built built) {
        this.routerContext = routerContext;
        RouterSettings settings = routerContext.settings();
        this.site = settings.baseUrl();
        this.built = built;
        ValueSealer sealer = new ValueSealer(settings.signingKeys());
        this.matcher = new RouteMatcher(built.table(), sealer, settings.redirectsTrailingSlash());
        TrustedHosts hosts = new TrustedHosts(settings.trustedHosts(), built.table());
        this.signer = new LinkSigner(
                settings.signingKeys(), settings.ignoredBySignatures(), site.host(null), hosts::contains);
        this.links = SingletonSupplier.of(() -> new LinkWriter(
                matcher, routerContext, site, hosts, signer, sealer, settings.capturedLinks(), defaultConditions()));
    }

    /** Returns conditions that need no bean, so that links can be written while the application starts. */
    static ExampleConditions defaultConditions() {
        return ClassUtils.isPresent("jakarta.servlet.http.HttpServletRequest", RouterSnapshot.class.getClassLoader())
                ? new SpringConditions()
                : new LiteralConditions();
    }

    void check(ProblemCollector problems) {
        routerContext.check(
                new TableCheckContext(
                        matcher,
                        built.complete(),
                        SingletonSupplier.of(() -> table().notTakenOver(routerContext.annotatedRoutes())),
                        this::endpoints,
                        built.unrouted()),
                problems);
    }

    public RouteTable table() {
        return built.table();
    }

    /** Returns the routes that conventions would give, if that did not get around a guard or let a GET change data. */
    public List<TableRoute> withheld() {
        return built.withheld();
    }

    /** The URLs of the included files. */
    public Set<String> files() {
        return built.files();
    }

    public RouteMatcher matcher() {
        return matcher;
    }

    public LinkSigner signer() {
        return signer;
    }

    public LinkWriter links() {
        return links.get();
    }

    public RouterContext context() {
        return routerContext;
    }

    public BaseUrl baseUrl() {
        return site;
    }

    /** The handlers outside the table that links can be made to. */
    public RouteTable annotatedRoutes() {
        return routerContext.annotatedRoutes();
    }

    /** All that the application serves, with this table. */
    public Endpoints endpoints() {
        return routerContext.endpoints(matcher);
    }

    public RequestExplainer explainer() {
        return new RequestExplainer(matcher, endpoints(), site.prefixes());
    }
}

package io.leadrouter.internal.router;

import io.leadrouter.Explanation;
import io.leadrouter.LinkGenerator;
import io.leadrouter.Route;
import io.leadrouter.RouteConfigurationException;
import io.leadrouter.RouteConfigurer;
import io.leadrouter.RouteMatch;
import io.leadrouter.Router;
import io.leadrouter.internal.config.expand.RouteTableBuilder;
import io.leadrouter.internal.config.model.Declarations;
import io.leadrouter.internal.config.model.JavaRoutes;
import io.leadrouter.internal.core.endpoint.EndpointRoute;
import io.leadrouter.internal.core.link.DefaultLinkGenerator;
import io.leadrouter.internal.core.problem.ProblemCollector;
import io.leadrouter.internal.core.table.RouteTable;
import io.leadrouter.internal.core.table.TableRoute;
import io.leadrouter.internal.core.url.RejectedUrlException;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;
import org.springframework.context.ApplicationContext;

/**
 * The router. In an application it builds its table on first use, or else once all beans exist, because the beans that
 * routes name often need the {@link LinkGenerator} themselves.
 */
public final class DefaultRouter implements Router {

    private final @Nullable RouteConfigurer ownRoutes;
    private final DefaultLinkGenerator links =
            new DefaultLinkGenerator(this, () -> snapshot().links());
    private final Object lock = new Object();

    private volatile @Nullable RouterSnapshot snapshot;

    private volatile boolean hasHadRoutes;

    private volatile @Nullable String refusedReload;

    // Guarded by the lock.
    private RouterContext routerContext;
    private boolean started;
    private boolean building;

    private DefaultRouter(@Nullable RouteConfigurer ownRoutes, RouterContext routerContext) {
        this.ownRoutes = ownRoutes;
        this.routerContext = routerContext;
    }

    public static DefaultRouter standalone(RouteConfigurer configurer) {
        DefaultRouter router = new DefaultRouter(configurer, new StandaloneContext());
        router.start();
        return router;
    }

    public static DefaultRouter in(RouterContext routerContext) {
        return new DefaultRouter(null, routerContext);
    }

    /** The router behind one that an application has wrapped; null if it is none of ours. */
    public static @Nullable DefaultRouter behind(Router router) {
        return router.links() instanceof DefaultLinkGenerator generator ? (DefaultRouter) generator.router() : null;
    }

    /** Puts a router from {@link Router#of} into an application, whose controllers its targets then name. */
    public void moveTo(RouterContext application) {
        synchronized (lock) {
            if (routerContext instanceof StandaloneContext) {
                routerContext = application;
                snapshot = null;
                started = false;
            }
        }
    }

    /**
     * Builds and checks the table.
     *
     * @throws RouteConfigurationException with all problems
     */
    public void start() {
        synchronized (lock) {
            started = true;
            RouterSnapshot early = snapshot;
            if (early == null) {
                reload();
                return;
            }
            ProblemCollector problems = new ProblemCollector();
            early.check(problems);
            report(problems);
            routerContext.serve(early.table(), () -> {});
        }
    }

    public RouterSnapshot snapshot() {
        RouterSnapshot current = snapshot;
        if (current != null) {
            return current;
        }
        synchronized (lock) {
            current = snapshot;
            return current != null ? current : build();
        }
    }

    /** Whether this table or an earlier one has a route. A request that began with an earlier one may still be running. */
    public boolean hasHadRoutes() {
        return hasHadRoutes || !snapshot().table().routes().isEmpty();
    }

    @Override
    public void reload() {
        synchronized (lock) {
            try {
                build();
                refusedReload = null;
            } catch (RuntimeException refused) {
                refusedReload = String.valueOf(refused.getMessage());
                throw refused;
            }
        }
    }

    /** Returns why the last reload has left the old table in place; null if it has not. */
    public @Nullable String refusedReload() {
        return refusedReload;
    }

    private RouterSnapshot build() {
        if (building) {
            throw new IllegalStateException(
                    "The route table was asked for while it was being built. A configurer, strategy or codec may hold the Router or LinkGenerator, but not use it until requests come.");
        }
        building = true;
        try {
            ProblemCollector problems = new ProblemCollector();
            ApplicationContext application = routerContext.application();
            RouteTableBuilder.Built built = application != null && application.containsBean(SharedTable.BEAN)
                    ? application.getBean(SharedTable.BEAN, SharedTable.class).get(() -> expand(problems), problems)
                    : expand(problems);
            checkKeys(built.table(), problems);
            if (built.complete() && !built.table().withAbsent().isEmpty()) {
                routerContext.bindEntities(built.table(), problems);
            }
            RouterSnapshot next = new RouterSnapshot(routerContext, built);
            if (started) {
                next.check(problems);
            }
            report(problems);
            if (!next.table().routes().isEmpty()) {
                hasHadRoutes = true;
            }
            if (started) {
                routerContext.serve(next.table(), () -> snapshot = next);
            } else {
                snapshot = next;
            }
            return next;
        } finally {
            building = false;
        }
    }

    private RouteTableBuilder.Built expand(ProblemCollector problems) {
        Declarations declarations = new Declarations();
        routerContext.declare(declarations, problems);
        if (ownRoutes != null) {
            JavaRoutes.declare(ownRoutes, declarations);
        }
        return declarations.isEmpty()
                ? RouteTableBuilder.Built.EMPTY
                : new RouteTableBuilder(
                                routerContext.beans(),
                                routerContext.includes(),
                                routerContext.settings().style(),
                                problems)
                        .build(declarations);
    }

    private static void report(ProblemCollector problems) {
        for (String warning : problems.warnings()) {
            LogFactory.getLog(Router.class).warn(warning);
        }
        problems.throwIfAny();
    }

    private void checkKeys(RouteTable table, ProblemCollector problems) {
        for (TableRoute route : table.routes()) {
            if (route.options().needsKeys()) {
                routerContext
                        .settings()
                        .signingKeys()
                        .flaw()
                        .ifPresent(flaw -> problems.add(route.place(), "This route is signed or sealed, but " + flaw));
                return;
            }
        }
    }

    @Override
    public Optional<RouteMatch> match(String method, String url) {
        RouterSnapshot current = snapshot();
        try {
            return Optional.ofNullable(
                    current.matcher.match(method, current.site.prefixes().strip(url)));
        } catch (RejectedUrlException refused) {
            return Optional.empty();
        }
    }

    @Override
    public Explanation explain(String method, String url) {
        return snapshot().explainer().explain(method.toUpperCase(Locale.ROOT), url);
    }

    @Override
    public List<Route> annotatedRoutes() {
        return EndpointRoute.annotatedIn(snapshot().endpoints());
    }

    @Override
    public List<Route> routes() {
        return Collections.unmodifiableList(snapshot().table().routes());
    }

    @Override
    public Optional<Route> route(String name) {
        return snapshot().table().find(name).stream()
                .filter(route -> name.equals(route.name()))
                .findFirst()
                .map(Route.class::cast);
    }

    @Override
    public LinkGenerator links() {
        return links;
    }
}

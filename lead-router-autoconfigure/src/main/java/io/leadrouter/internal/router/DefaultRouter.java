package io.leadrouter.internal.router;

import io.leadrouter.Explanation;
import io.leadrouter.LinkGenerator;
import io.leadrouter.Route;
import io.leadrouter.RouteConfigurer;
import io.leadrouter.RouteMatch;
import io.leadrouter.Router;
import io.leadrouter.internal.declare.Declarations;
import io.leadrouter.internal.declare.JavaRoutes;
import io.leadrouter.internal.expand.TableBuilder;
import io.leadrouter.internal.match.Explainer;
import io.leadrouter.internal.problem.Problems;
import io.leadrouter.internal.table.RouteTable;
import io.leadrouter.internal.url.BadUrlException;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The router. In an application it builds its table on first use, or else once all beans exist, because the beans that
 * routes name often need the {@link LinkGenerator} themselves.
 */
public final class DefaultRouter implements Router {

    private final RouteConfigurer ownRoutes;
    private final DefaultLinkGenerator links = new DefaultLinkGenerator(this);
    private final Object lock = new Object();

    private volatile @Nullable Snapshot snapshot;

    // Guarded by the lock.
    private Surroundings surroundings;
    private boolean started;
    private boolean building;

    private DefaultRouter(RouteConfigurer ownRoutes, Surroundings surroundings) {
        this.ownRoutes = ownRoutes;
        this.surroundings = surroundings;
    }

    public static DefaultRouter standalone(RouteConfigurer configurer) {
        DefaultRouter router = new DefaultRouter(configurer, new Standalone());
        router.start();
        return router;
    }

    public static DefaultRouter in(Surroundings surroundings) {
        return new DefaultRouter(routes -> {}, surroundings);
    }

    /** The router behind one that an application has wrapped; null if it is none of ours. */
    public static @Nullable DefaultRouter behind(Router router) {
        return router.links() instanceof DefaultLinkGenerator generator ? generator.router : null;
    }

    /** Puts a router from {@link Router#of} into an application, whose controllers its targets then name. */
    public void moveTo(Surroundings application) {
        synchronized (lock) {
            if (surroundings instanceof Standalone) {
                surroundings = application;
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
            Snapshot early = snapshot;
            if (early == null) {
                reload();
                return;
            }
            Problems problems = new Problems();
            early.check(problems);
            problems.throwIfAny();
        }
    }

    public Snapshot snapshot() {
        Snapshot current = snapshot;
        if (current != null) {
            return current;
        }
        synchronized (lock) {
            current = snapshot;
            return current != null ? current : build();
        }
    }

    @Override
    public void reload() {
        synchronized (lock) {
            build();
        }
    }

    private Snapshot build() {
        if (building) {
            throw new IllegalStateException(
                    "The route table was asked for while it was being built. A configurer, strategy or codec may hold the Router or LinkGenerator, but not use it until requests come.");
        }
        building = true;
        try {
            Problems problems = new Problems();
            Declarations declarations = new Declarations();
            surroundings.declare(declarations, problems);
            ownRoutes.configure(new JavaRoutes(declarations, declarations.root()));
            TableBuilder.Built built = new TableBuilder(
                            surroundings.beans(),
                            surroundings.includes(),
                            surroundings.settings().style(),
                            problems)
                    .build(declarations);
            checkKeys(built.table(), problems);
            Snapshot next = new Snapshot(surroundings, built);
            if (started) {
                next.check(problems);
            }
            problems.throwIfAny();
            snapshot = next;
            return next;
        } finally {
            building = false;
        }
    }

    private void checkKeys(RouteTable table, Problems problems) {
        surroundings
                .settings()
                .keyring()
                .flaw()
                .ifPresent(flaw -> table.routes().stream()
                        .filter(route -> route.handling().needsKeys())
                        .findFirst()
                        .ifPresent(
                                route -> problems.add(route.place(), "This route is signed or sealed, but " + flaw)));
    }

    @Override
    public Optional<RouteMatch> match(String method, String url) {
        Snapshot current = snapshot();
        try {
            return Optional.ofNullable(
                    current.matcher.match(method, current.site.prefixes().strip(url)));
        } catch (BadUrlException refused) {
            return Optional.empty();
        }
    }

    @Override
    public Explanation explain(String method, String url) {
        Snapshot current = snapshot();
        return new Explainer(current.matcher)
                .explain(
                        method.toUpperCase(Locale.ROOT), current.site.prefixes().strip(url));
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

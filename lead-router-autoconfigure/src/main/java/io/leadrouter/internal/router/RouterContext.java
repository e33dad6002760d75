package io.leadrouter.internal.router;

import io.leadrouter.internal.config.expand.BeanLookup;
import io.leadrouter.internal.config.model.Declarations;
import io.leadrouter.internal.config.model.IncludeLoader;
import io.leadrouter.internal.core.link.LinkContext;
import io.leadrouter.internal.core.problem.ProblemCollector;
import io.leadrouter.internal.core.table.RouteTable;
import org.jspecify.annotations.Nullable;
import org.springframework.context.ApplicationContext;

/** The application around a router. */
public interface RouterContext extends LinkContext {

    RouterSettings settings();

    /** Returns the context that tools read the application from; null for {@code Router.of}. */
    default @Nullable ApplicationContext application() {
        return null;
    }

    /** Adds what the application declares; asked again at each reload. */
    void declare(Declarations declarations, ProblemCollector problems);

    BeanLookup beans();

    IncludeLoader includes();

    /** Checks a new table before it is served. It may use beans, so it does not run before all of them exist. */
    void check(TableCheckContext next, ProblemCollector problems);

    /**
     * Tells the application that a table has passed its checks.
     *
     * @param swap makes the router serve it; to be run once
     */
    default void serve(RouteTable table, Runnable swap) {
        swap.run();
    }

    /** Notes on each route which of its variables stand for entities. */
    default void bindEntities(RouteTable table, ProblemCollector problems) {}
}

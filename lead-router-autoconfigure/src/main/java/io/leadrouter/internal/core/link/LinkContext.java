package io.leadrouter.internal.core.link;

import io.leadrouter.internal.core.endpoint.Endpoints;
import io.leadrouter.internal.core.endpoint.ExampleConditions;
import io.leadrouter.internal.core.match.RouteMatcher;
import io.leadrouter.internal.core.table.ActionMethod;
import io.leadrouter.internal.core.table.RouteTable;
import io.leadrouter.internal.core.template.PathShape;
import io.leadrouter.internal.core.url.DecodedPath;
import org.jspecify.annotations.Nullable;
import org.springframework.core.convert.ConversionService;

/** What links need of the application around the table. */
public interface LinkContext {

    ConversionService conversionService();

    default ArgumentBinding argumentBinding() {
        return ArgumentBinding.NONE;
    }

    /** The request that the calling thread answers, if any. */
    @Nullable
    RequestContext request();

    /** The handlers outside the table that links can be made to. */
    RouteTable annotatedRoutes();

    /** Returns conditions that know the application's API versioning; null if that is not known yet. It creates no bean. */
    default @Nullable ExampleConditions applicationConditions() {
        return null;
    }

    /**
     * Returns all endpoints of the application, with the table's routes. They are collected on first use, when all
     * mappings exist.
     */
    Endpoints endpoints(RouteMatcher table);

    /** False while the application starts, when asking about its handlers would create beans before their time. */
    default boolean isServing() {
        return true;
    }

    /** False only if no annotated method and no handler that is mapped by URL has a path of this shape, which starts with base-path. */
    default boolean mayHaveHandler(PathShape shape) {
        return false;
    }

    /** False only if no such handler but the given action takes this request. It is much faster than asking {@link #endpoints}. */
    default boolean mayHaveOtherHandler(String method, DecodedPath path, @Nullable ActionMethod action) {
        return false;
    }
}

package io.leadrouter.internal.core.link;

import io.leadrouter.internal.core.endpoint.Endpoints;
import io.leadrouter.internal.core.endpoint.ExampleConditions;
import io.leadrouter.internal.core.match.RouteMatcher;
import io.leadrouter.internal.core.table.RouteTable;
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
}

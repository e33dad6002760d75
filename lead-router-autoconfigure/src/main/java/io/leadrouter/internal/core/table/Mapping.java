package io.leadrouter.internal.core.table;

import io.leadrouter.internal.core.template.RouteTemplate;
import org.jspecify.annotations.Nullable;

/** A path with conditions: a route, or an endpoint of any kind. */
public interface Mapping {
    RouteTemplate path();

    RouteConditions conditions();
    /** The controller method that it leads to, if that is known. */
    @Nullable
    ActionMethod actionMethod();
    /** The pattern of the annotation that it has taken over; null if it has taken over none. */
    @Nullable
    String replacedPattern();
}

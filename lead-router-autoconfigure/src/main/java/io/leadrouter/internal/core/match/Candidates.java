package io.leadrouter.internal.core.match;

import io.leadrouter.internal.core.table.HttpMethods;
import io.leadrouter.internal.core.table.Mapping;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The handlers that match the address of one request, for a {@link HandlerSelector} to choose from. */
public interface Candidates<R extends Mapping> {
    /** Whether Spring's own mapping has an annotated method for the request. */
    default boolean hasAnnotatedMethod() {
        return false;
    }
    /** Whether a static file, a view controller or another handler is there for the request. */
    default boolean hasOtherHandler() {
        return false;
    }
    /**
     * The routes, in their order. No codec or resolver is asked.
     *
     * @param methods bits of {@link HttpMethods}, of which a route must have one
     */
    List<R> routes(int methods);
    /**
     * Whether the signature, codecs and resolver of a route accept the request. It is asked last, of a route that would
     * otherwise get the request.
     */
    boolean accepts(R route);
    /** The first of the {@link #routes} that passes a test and then {@link #accepts}. */
    default @Nullable R firstRoute(int methods, Predicate<R> test) {
        for (R route : routes(methods)) {
            if (test.test(route) && accepts(route)) {
                return route;
            }
        }
        return null;
    }
}

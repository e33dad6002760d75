package io.leadrouter;

import org.jspecify.annotations.Nullable;
import org.springframework.web.servlet.ModelAndView;

/**
 * Wraps the action of a route. It can change parameters, answer in the action's place, and see or change the result.
 *
 * <pre>{@code
 * RouteMiddleware membersOnly(LinkGenerator links) {
 *     return call -> call.request().getRemoteUser() != null
 *             ? call.proceed()
 *             : new ModelAndView(links.to("login").redirect());
 * }
 * }</pre>
 *
 * <p>The order is global, outer group, inner group, route; within each, the first listed is outermost. Middleware runs
 * once for a request, inside the application's own interceptors.
 */
@FunctionalInterface
public interface RouteMiddleware {

    /** Returns the view to render, or null if the response has been written or will be written asynchronously. */
    @Nullable
    ModelAndView handle(RouteCall call) throws Exception;
}

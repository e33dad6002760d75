package io.leadrouter;

import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import org.jspecify.annotations.Nullable;
import org.springframework.web.servlet.ModelAndView;

/** A request on its way to an action, as {@link RouteMiddleware} sees it. Immutable; not meant to be implemented by applications. */
public interface RouteCall {

    /** The request. */
    HttpServletRequest request();

    /** The response. */
    HttpServletResponse response();

    /** The route, and the parameters as outer middleware left them. */
    RouteMatch match();

    /** A call in which a parameter has another value, or none for null. */
    RouteCall withParam(String name, @Nullable Object value);

    /**
     * A call that writes to another response. Pass a {@code ContentCachingResponseWrapper} to see or change what a
     * {@code @ResponseBody} action writes.
     */
    RouteCall withResponse(HttpServletResponse response);

    /** Runs the inner middleware and the action. Returns null if they wrote the response themselves. */
    @Nullable
    ModelAndView proceed() throws Exception;
}

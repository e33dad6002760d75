package io.leadrouter.internal.mvc.dispatch;

import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.util.ArrayDeque;
import java.util.Deque;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;
import org.springframework.web.context.request.RequestAttributes;
import org.springframework.web.context.request.RequestContextHolder;
import org.springframework.web.context.request.async.WebAsyncUtils;
import org.springframework.web.servlet.AsyncHandlerInterceptor;
import org.springframework.web.servlet.DispatcherServlet;
import org.springframework.web.servlet.HandlerInterceptor;

/**
 * The interceptors that one dispatch has passed as middleware. They run inside the handler adapter, in their place
 * among other middleware; this object stands in the execution chain to tell them when the view has been rendered.
 */
final class MiddlewareInterceptors implements AsyncHandlerInterceptor {

    private static final String ATTRIBUTE = MiddlewareInterceptors.class.getName();

    private final Deque<HandlerInterceptor> innermostFirst = new ArrayDeque<>();

    /** The exception that the action has thrown. It is set only where no execution chain passes it on. */
    @Nullable
    Exception failure;

    static MiddlewareInterceptors of(HttpServletRequest request) {
        return (MiddlewareInterceptors) request.getAttribute(ATTRIBUTE);
    }

    /**
     * Returns an instance for a dispatch whose execution chain another mapping has made. It notifies the interceptors
     * when that dispatch ends.
     */
    static MiddlewareInterceptors outsideChain(
            HttpServletRequest request, HttpServletResponse response, Object handler) {
        MiddlewareInterceptors passed = new MiddlewareInterceptors();
        request.setAttribute(ATTRIBUTE, passed);
        Runnable finish = () -> {
            if (!WebAsyncUtils.getAsyncManager(request).isConcurrentHandlingStarted()) {
                // As in a chain, interceptors are not told of an exception that a resolver has answered.
                boolean resolved = request.getAttribute(DispatcherServlet.EXCEPTION_ATTRIBUTE) != null;
                passed.afterCompletion(request, response, handler, resolved ? null : passed.failure);
                return;
            }
            try {
                passed.afterConcurrentHandlingStarted(request, response, handler);
            } catch (Exception tooLate) {
                LogFactory.getLog(MiddlewareInterceptors.class).error("afterConcurrentHandlingStarted failed", tooLate);
            }
        };
        RequestContextHolder.currentRequestAttributes()
                .registerDestructionCallback(ATTRIBUTE, finish, RequestAttributes.SCOPE_REQUEST);
        return passed;
    }

    void add(HandlerInterceptor interceptor) {
        innermostFirst.push(interceptor);
    }

    @Override
    public boolean preHandle(HttpServletRequest request, HttpServletResponse response, Object handler) {
        request.setAttribute(ATTRIBUTE, this);
        return true;
    }

    @Override
    public void afterCompletion(
            HttpServletRequest request, HttpServletResponse response, Object handler, @Nullable Exception failure) {
        for (HandlerInterceptor interceptor : innermostFirst) {
            try {
                interceptor.afterCompletion(request, response, handler, failure);
            } catch (Exception tooLate) {
                LogFactory.getLog(MiddlewareInterceptors.class)
                        .error("afterCompletion of " + interceptor + " failed", tooLate);
            }
        }
    }

    @Override
    public void afterConcurrentHandlingStarted(HttpServletRequest request, HttpServletResponse response, Object handler)
            throws Exception {
        for (HandlerInterceptor interceptor : innermostFirst) {
            if (interceptor instanceof AsyncHandlerInterceptor async) {
                async.afterConcurrentHandlingStarted(request, response, handler);
            }
        }
    }
}

package io.leadrouter.it.twin;

import io.leadrouter.RouteMatch;
import io.leadrouter.Router;
import io.leadrouter.internal.core.endpoint.Endpoints;
import io.leadrouter.internal.core.endpoint.ExampleRequest;
import io.leadrouter.internal.core.endpoint.RequestInput;
import io.leadrouter.internal.core.url.DecodedPath;
import io.leadrouter.internal.core.url.RejectedUrlException;
import io.leadrouter.internal.core.url.RequestAddress;
import io.leadrouter.internal.router.DefaultRouter;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.context.annotation.Configuration;
import org.springframework.core.Ordered;
import org.springframework.web.cors.CorsUtils;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.servlet.HandlerInterceptor;
import org.springframework.web.servlet.config.annotation.InterceptorRegistry;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;
import org.springframework.web.util.ServletRequestPathUtils;

/** Asks the tools' model who answers each request of the routed twin, once Spring has chosen the handler that will run. */
@Configuration(proxyBeanMethods = false)
class ToolsWitness implements WebMvcConfigurer, HandlerInterceptor {
    static final AtomicInteger asked = new AtomicInteger();

    final List<String> disagreements = new CopyOnWriteArrayList<>();
    private final ObjectProvider<Router> router;

    ToolsWitness(ObjectProvider<Router> router) {
        this.router = router;
    }

    @Override
    public void addInterceptors(InterceptorRegistry registry) {
        registry.addInterceptor(this).order(Ordered.HIGHEST_PRECEDENCE);
    }

    @Override
    public boolean preHandle(HttpServletRequest request, HttpServletResponse response, Object handler) {
        Object runs = request.getAttribute(RouteMatch.ATTRIBUTE) instanceof RouteMatch match
                ? match.route()
                : handler instanceof HandlerMethod method && method.getBean() instanceof ActionsController
                        ? method.getMethod().getName()
                        : null;
        ExampleRequest example = runs == null ? null : exampleOf(request);
        if (example != null) {
            asked.incrementAndGet();
            Endpoints endpoints =
                    DefaultRouter.behind(router.getObject()).snapshot().endpoints();
            var named = endpoints.find(example);
            if (named == null
                    || !(runs.equals(named.route())
                            || (named.isRanked()
                                    && runs.equals(named.actionMethod().method().getName())))) {
                disagreements.add("  For " + request.getRequestURI() + " as " + example + " the tools name " + named
                        + ", but " + runs + " runs.");
            }
        }
        return true;
    }

    /**
     * Null for what an example cannot be: a dispatch, a preflight, a path that is malformed or ends as {@code /a/;b} does, or a
     * body without a type and the reverse.
     */
    private static ExampleRequest exampleOf(HttpServletRequest request) {
        if (request.getDispatcherType() != DispatcherType.REQUEST
                || CorsUtils.isPreFlightRequest(request)
                || DecodedPath.endsInBareMatrix(request.getRequestURI())
                || (request.getContentType() != null) != (request.getContentLength() > 0)) {
            return null;
        }
        DecodedPath path;
        try {
            path = DecodedPath.parse(ServletRequestPathUtils.getParsedRequestPath(request)
                    .pathWithinApplication()
                    .value());
        } catch (RejectedUrlException malformed) {
            return null;
        }
        Map<RequestInput, String> inputs = new HashMap<>();
        inputs.compute(RequestInput.ACCEPT, (input, absent) -> request.getHeader("Accept"));
        inputs.compute(RequestInput.CONTENT_TYPE, (input, absent) -> request.getContentType());
        return path == null
                ? null
                : new ExampleRequest(request.getMethod(), new RequestAddress(null, null, path), inputs);
    }
}

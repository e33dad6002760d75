package io.leadrouter.internal.tools.devtools;

import io.leadrouter.internal.router.DefaultRouter;
import jakarta.servlet.http.HttpServletRequest;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.web.servlet.HandlerExceptionResolver;
import org.springframework.web.servlet.ModelAndView;
import org.springframework.web.servlet.NoHandlerFoundException;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;
import org.springframework.web.servlet.mvc.method.annotation.ExceptionHandlerExceptionResolver;
import org.springframework.web.servlet.resource.NoResourceFoundException;
import org.springframework.web.servlet.resource.ResourceHttpRequestHandler;

/** Answers with the debug page where a browser asked for something that nothing serves. */
public final class DebugPageConfigurer implements WebMvcConfigurer {

    private final DefaultRouter router;
    private final boolean forAnyClient;

    /** @param forAnyClient false to show the page only to the developer's own machine */
    public DebugPageConfigurer(DefaultRouter router, boolean forAnyClient) {
        this.router = router;
        this.forAnyClient = forAnyClient;
    }

    /** After the application's exception handlers, which may serve such a request, as for a single-page client. */
    @Override
    public void extendHandlerExceptionResolvers(List<HandlerExceptionResolver> resolvers) {
        int position = 0;
        for (int i = 0; i < resolvers.size(); i++) {
            position = resolvers.get(i) instanceof ExceptionHandlerExceptionResolver ? i + 1 : position;
        }
        resolvers.add(position, (request, response, handler, failure) -> resolve(request, handler, failure));
    }

    private @Nullable ModelAndView resolve(HttpServletRequest request, @Nullable Object handler, Exception failure) {
        boolean untaken = handler == null
                ? failure instanceof NoHandlerFoundException
                : handler instanceof ResourceHttpRequestHandler && failure instanceof NoResourceFoundException;
        if (!untaken || !DebugClients.include(request, forAnyClient)) {
            return null;
        }
        UnroutedRequest unrouted = UnroutedRequest.of(request, router);
        return new ModelAndView((model, in, response) -> DebugPage.send(unrouted, router, response));
    }
}

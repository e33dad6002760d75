package io.leadrouter.internal.tools.devtools;

import io.leadrouter.internal.core.url.HostNames;
import io.leadrouter.internal.inspect.table.RouteListing;
import io.leadrouter.internal.router.DefaultRouter;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletRequestWrapper;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Collections;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpHeaders;
import org.springframework.http.InvalidMediaTypeException;
import org.springframework.http.MediaType;
import org.springframework.util.InvalidMimeTypeException;
import org.springframework.web.servlet.HandlerExceptionResolver;
import org.springframework.web.servlet.ModelAndView;
import org.springframework.web.servlet.NoHandlerFoundException;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;
import org.springframework.web.servlet.mvc.method.annotation.ExceptionHandlerExceptionResolver;
import org.springframework.web.servlet.resource.NoResourceFoundException;
import org.springframework.web.servlet.resource.ResourceHttpRequestHandler;

/** Answers with the debug page where a browser asked for something that nothing serves. */
public final class DebugPageConfigurer implements WebMvcConfigurer {

    private static final List<String> PROXY_HEADERS = List.of(
            "Forwarded",
            "Via",
            "X-Forwarded-For",
            "X-Forwarded-Host",
            "X-Forwarded-Proto",
            "X-Forwarded-Prefix",
            "X-Real-IP");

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
        if (!untaken
                || request.getDispatcherType() != DispatcherType.REQUEST
                || !asksForHtml(request)
                || !(forAnyClient || isLocal(request))) {
            return null;
        }
        UnroutedRequest unrouted = UnroutedRequest.of(request, router);
        return new ModelAndView((model, in, response) -> write(unrouted, response));
    }

    /** A proxy on this machine connects from loopback too. Spring's filter hides its headers, so this reads the server's own request. */
    private static boolean isLocal(HttpServletRequest request) {
        if (request instanceof HttpServletRequestWrapper wrapper) {
            return isLocal((HttpServletRequest) wrapper.getRequest());
        }
        return HostNames.isLoopback(request.getRemoteAddr())
                && PROXY_HEADERS.stream().allMatch(name -> request.getHeader(name) == null);
    }

    /** A wildcard does not count, since scripts and API clients send one. */
    private static boolean asksForHtml(HttpServletRequest request) {
        try {
            return MediaType.parseMediaTypes(Collections.list(request.getHeaders(HttpHeaders.ACCEPT))).stream()
                    .anyMatch(type -> type.equalsTypeAndSubtype(MediaType.TEXT_HTML) && type.getQualityValue() > 0);
        } catch (InvalidMediaTypeException | InvalidMimeTypeException unreadable) {
            return false;
        }
    }

    private void write(UnroutedRequest request, HttpServletResponse response) throws IOException {
        String nonce = UUID.randomUUID().toString();
        byte[] page = DebugPage.html(
                        request, router.routes(), router.annotatedRoutes(), RouteListing.of(router.snapshot()), nonce)
                .getBytes(StandardCharsets.UTF_8);
        response.setStatus(HttpServletResponse.SC_NOT_FOUND);
        response.setContentType("text/html;charset=UTF-8");
        response.setContentLength(page.length);
        response.setHeader(HttpHeaders.CACHE_CONTROL, "no-store");
        // The application's own policy would block the page's style and script.
        response.setHeader(
                "Content-Security-Policy",
                "default-src 'none'; style-src 'nonce-" + nonce + "'; script-src 'nonce-" + nonce + "'");
        response.getOutputStream().write(page);
    }
}

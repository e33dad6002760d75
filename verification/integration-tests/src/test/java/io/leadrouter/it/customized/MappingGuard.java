package io.leadrouter.it.customized;

import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.springframework.context.ApplicationListener;
import org.springframework.context.event.ContextRefreshedEvent;
import org.springframework.http.server.PathContainer;
import org.springframework.web.filter.OncePerRequestFilter;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.servlet.HandlerExecutionChain;
import org.springframework.web.servlet.mvc.method.RequestMappingInfo;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerMapping;
import org.springframework.web.util.pattern.PathPatternParser;

/** A filter that learns from Spring's mapping which requests are for an {@link AdminOnly} method, and passes all others on. */
class MappingGuard extends OncePerRequestFilter implements ApplicationListener<ContextRefreshedEvent> {

    private final RequestMappingHandlerMapping mapping;
    private final Customizations.Guard kind;
    private final List<RequestMappingInfo> guarded = new CopyOnWriteArrayList<>();

    MappingGuard(RequestMappingHandlerMapping mapping, Customizations own) {
        this.mapping = mapping;
        // That set-up has a guard of its own, which this one must not hide.
        this.kind = own.mapping() == Customizations.Mapping.OWN_HANDLER_METHOD ? null : own.guard();
        if (kind == Customizations.Guard.LISTS_WHEN_CREATED) {
            list();
        }
    }

    @Override
    public void onApplicationEvent(ContextRefreshedEvent event) {
        if (kind == Customizations.Guard.LISTS_WHEN_REFRESHED) {
            list();
        }
    }

    private void list() {
        mapping.getHandlerMethods().forEach((info, method) -> {
            if (method.hasMethodAnnotation(AdminOnly.class)) {
                guarded.add(info);
            }
        });
    }

    @Override
    protected void doFilterInternal(HttpServletRequest request, HttpServletResponse response, FilterChain chain)
            throws ServletException, IOException {
        if (request.getHeader("Admin") == null && isGuarded(request)) {
            response.setStatus(403);
        } else {
            chain.doFilter(request, response);
        }
    }

    private boolean isGuarded(HttpServletRequest request) {
        if (kind != Customizations.Guard.ASKS_FOR_HANDLER) {
            return guarded.stream()
                    .anyMatch(info -> info.getMethodsCondition().getMatchingCondition(request) != null
                            && info.getParamsCondition().getMatchingCondition(request) != null
                            && info.getPatternValues().stream()
                                    .anyMatch(pattern -> PathPatternParser.defaultInstance
                                            .parse(pattern)
                                            .matches(PathContainer.parsePath(request.getRequestURI()))));
        }
        try {
            HandlerExecutionChain found = mapping.getHandler(request);
            return found != null
                    && found.getHandler() instanceof HandlerMethod method
                    && method.hasMethodAnnotation(AdminOnly.class);
        } catch (Exception refusedLater) {
            return false;
        }
    }
}

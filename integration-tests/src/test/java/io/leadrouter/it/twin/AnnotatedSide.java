package io.leadrouter.it.twin;

import io.leadrouter.security.RouteMatchers;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.Filter;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.util.EnumSet;
import java.util.Map;
import java.util.Optional;
import org.springframework.boot.web.servlet.FilterRegistrationBean;
import org.springframework.context.ApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.core.Ordered;
import org.springframework.http.HttpStatus;
import org.springframework.util.PatternMatchUtils;
import org.springframework.web.context.request.async.WebAsyncUtils;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.server.ResponseStatusException;
import org.springframework.web.servlet.HandlerInterceptor;
import org.springframework.web.servlet.HandlerMapping;
import org.springframework.web.servlet.config.annotation.InterceptorRegistry;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;

/** What only the annotated twin has: plain Spring for the things that the router does by itself. */
@Configuration(proxyBeanMethods = false)
class AnnotatedSide implements WebMvcConfigurer {

    private final Setup setup;
    private final SignedLinks signedLinks;
    private final Lookups lookups;

    AnnotatedSide(Setup setup, SignedLinks signedLinks, ApplicationContext context) {
        this.setup = setup;
        this.signedLinks = signedLinks;
        this.lookups = new Lookups(setup, context);
    }

    @Bean
    RouteMatchers routeMatchers() {
        return names -> request -> lookups.of(request)
                .chosen()
                .filter(endpoint -> endpoint.inTable() && PatternMatchUtils.simpleMatch(names, endpoint.name()))
                .isPresent();
    }

    /** Spring Security may end the request. */
    @Bean
    FilterRegistrationBean<Filter> lookupBeforeSecurity(Journal journal) {
        return lookupFilter(journal, -101);
    }

    /** Spring Security may put a saved request in its place. */
    @Bean
    FilterRegistrationBean<Filter> lookupAfterSecurity(Journal journal) {
        return lookupFilter(journal, 0);
    }

    private FilterRegistrationBean<Filter> lookupFilter(Journal journal, int order) {
        FilterRegistrationBean<Filter> registration = new FilterRegistrationBean<>((request, response, chain) -> {
            HttpServletRequest http = (HttpServletRequest) request;
            journal.of(http).lookups().add(lookups.of(http));
            chain.doFilter(request, response);
        });
        registration.setDispatcherTypes(EnumSet.allOf(DispatcherType.class));
        registration.setOrder(order);
        return registration;
    }

    @Bean
    FilterRegistrationBean<Filter> methodFilter() {
        FilterRegistrationBean<Filter> registration = new FilterRegistrationBean<>(new HiddenMethodFilter(lookups));
        registration.setEnabled(setup.surroundings().hiddenMethodFilter().isEmpty());
        registration.setOrder(-10_000);
        return registration;
    }

    @Override
    public void addInterceptors(InterceptorRegistry registry) {
        registry.addInterceptor(new SignatureCheck()).order(Ordered.LOWEST_PRECEDENCE);
    }

    private final class SignatureCheck implements HandlerInterceptor {

        @Override
        @SuppressWarnings("unchecked")
        public boolean preHandle(HttpServletRequest request, HttpServletResponse response, Object handler) {
            Optional<Endpoint> signed =
                    lookups.of(request).chosen().filter(endpoint -> endpoint.kind() == Endpoint.Kind.SIGNED);
            if (signed.isEmpty()
                    || !(handler instanceof HandlerMethod)
                    || WebAsyncUtils.getAsyncManager(request).hasConcurrentResult()) {
                return true;
            }
            var variables = (Map<String, String>) request.getAttribute(HandlerMapping.URI_TEMPLATE_VARIABLES_ATTRIBUTE);
            if (!signedLinks.wasIssued(signed.get(), variables, request.getQueryString())) {
                throw new ResponseStatusException(HttpStatus.FORBIDDEN);
            }
            return true;
        }
    }
}

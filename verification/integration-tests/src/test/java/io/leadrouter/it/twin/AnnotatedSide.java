package io.leadrouter.it.twin;

import io.leadrouter.security.RouteMatchers;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.Filter;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.util.EnumSet;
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
import org.springframework.web.servlet.config.annotation.InterceptorRegistry;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;

/** What only the annotated twin has: plain Spring for the things that the router does by itself. */
@Configuration(proxyBeanMethods = false)
class AnnotatedSide implements WebMvcConfigurer {

    private final Setup setup;
    private final Lookups lookups;

    AnnotatedSide(Setup setup, SignedLinks signedLinks, ApplicationContext context) {
        this.setup = setup;
        this.lookups = new Lookups(setup, signedLinks, context);
    }

    @Bean
    RouteMatchers routeMatchers(Journal journal) {
        return names -> request -> {
            Lookup lookup = lookups.of(request);
            journal.of(request).lookups().add(lookup);
            return lookup.reachesTable()
                    && PatternMatchUtils.simpleMatch(
                            names, lookup.chosen().orElseThrow().name());
        };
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
        FilterRegistrationBean<Filter> registration =
                new FilterRegistrationBean<>(new HiddenMethodFilter(new Differences(setup), lookups));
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
        public boolean preHandle(HttpServletRequest request, HttpServletResponse response, Object handler) {
            if (handler instanceof HandlerMethod
                    && !WebAsyncUtils.getAsyncManager(request).hasConcurrentResult()
                    && lookups.of(request).unsigned()) {
                throw new ResponseStatusException(HttpStatus.FORBIDDEN);
            }
            return true;
        }
    }
}

package io.leadrouter.security;

import org.springframework.security.web.util.matcher.RequestMatcher;

/**
 * Makes {@code RequestMatcher}s from route names, so that security rules need not repeat paths. It is a bean wherever
 * Spring Security is present.
 *
 * <pre>{@code
 * SecurityFilterChain security(HttpSecurity http, RouteMatchers routes) throws Exception {
 *     return http.authorizeHttpRequests(requests -> requests
 *                     .requestMatchers(routes.named("admin.*")).hasRole("ADMIN")
 *                     .anyRequest().permitAll())
 *             .build();
 * }
 * }</pre>
 *
 * <p>Not meant to be implemented by applications.
 */
public interface RouteMatchers {

    /**
     * Matches just the requests that the router hands to a route whose name fits one of the patterns, in which {@code *}
     * stands for any text. {@code admin.*} also takes the routes of the scope {@code admin} that have no name. A pattern
     * that fits no route stops startup.
     */
    RequestMatcher named(String... patterns);
}

package io.leadrouter.it.access;

import io.leadrouter.security.RouteMatchers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.springframework.http.HttpMethod;
import org.springframework.security.authorization.AuthenticatedAuthorizationManager;
import org.springframework.security.authorization.AuthorityAuthorizationManager;
import org.springframework.security.authorization.AuthorizationDecision;
import org.springframework.security.authorization.AuthorizationManager;
import org.springframework.security.authorization.AuthorizationManagers;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.config.annotation.web.configurers.AuthorizeHttpRequestsConfigurer;
import org.springframework.security.web.SecurityFilterChain;
import org.springframework.security.web.access.IpAddressAuthorizationManager;
import org.springframework.security.web.access.expression.WebExpressionAuthorizationManager;
import org.springframework.security.web.access.intercept.RequestAuthorizationContext;
import org.springframework.security.web.servlet.util.matcher.PathPatternRequestMatcher;
import org.springframework.security.web.util.matcher.AndRequestMatcher;
import org.springframework.security.web.util.matcher.NegatedRequestMatcher;
import org.springframework.security.web.util.matcher.OrRequestMatcher;
import org.springframework.security.web.util.matcher.RegexRequestMatcher;
import org.springframework.security.web.util.matcher.RequestHeaderRequestMatcher;
import org.springframework.security.web.util.matcher.RequestMatcher;

/** Makes up the filter chains and the annotated controllers of an application. */
final class GeneratedSecurity {

    private static final List<String> AUTHORITIES = List.of("ROLE_A", "ROLE_B", "AUDIT");
    private static final List<String> PATTERNS =
            List.of("/a/**", "/b/**", "/a/*", "/*/x/**", "/b/{id}/y", "/a/x", "/**", "/b/7/**", "/a/{*rest}", "/*/*/y");

    final List<String> log = new ArrayList<>();
    private final Random random;
    private final String servletPath;

    GeneratedSecurity(Random random, String servletPath) {
        this.random = random;
        this.servletPath = servletPath;
    }

    <T> T pick(List<T> options) {
        return options.get(random.nextInt(options.size()));
    }

    /** The first chain opens the page of links. */
    SecurityFilterChain chain(HttpSecurity http, int number, RouteMatchers routes) throws Exception {
        Visitor.loginByHeader(http);
        if (number == 0) {
            return http.securityMatcher(path(null, "/links")).build();
        }
        if (number == 1 || random.nextInt(6) == 0) {
            log.add("chain for");
            http.securityMatcher(matcher(routes));
        }
        if (random.nextInt(6) == 0) {
            log.add("no anonymous user");
            http.anonymous(anonymous -> anonymous.disable());
        }
        return http.authorizeHttpRequests(rules -> {
                    for (int i = random.nextInt(5); i > 0; i--) {
                        grant(
                                servletPath.isEmpty() && random.nextBoolean()
                                        ? rules.requestMatchers(logged(pick(PATTERNS)))
                                        : rules.requestMatchers(matcher(routes)));
                    }
                    grant(random.nextInt(6) > 0 ? rules.anyRequest() : rules.requestMatchers(matcher(routes)));
                })
                .build();
    }

    private <T> T logged(T value) {
        log.add(String.valueOf(value));
        return value;
    }

    RequestMatcher path(HttpMethod method, String pattern) {
        return PathPatternRequestMatcher.withDefaults().matcher(method, servletPath + pattern);
    }

    private RequestMatcher matcher(RouteMatchers routes) {
        return logged(
                switch (random.nextInt(24)) {
                    case 0, 1, 2 -> routes.named("r" + random.nextInt(3));
                    case 3, 4 -> new RegexRequestMatcher(servletPath + "/[ab]/[0-9]+(/.*)?", null);
                    case 5 -> new NegatedRequestMatcher(path(null, pick(PATTERNS)));
                    case 6 -> new OrRequestMatcher(path(null, pick(PATTERNS)), path(HttpMethod.POST, pick(PATTERNS)));
                    case 7 ->
                        new AndRequestMatcher(path(null, pick(PATTERNS)), new RequestHeaderRequestMatcher("X-Key"));
                    default -> path(pick(Arrays.asList(null, null, HttpMethod.GET, HttpMethod.POST)), pick(PATTERNS));
                });
    }

    private void grant(AuthorizeHttpRequestsConfigurer<HttpSecurity>.AuthorizedUrl url) {
        switch (logged(pick(List.of(
                "permitAll",
                "permitAll",
                "permitAll",
                "denyAll",
                "authenticated",
                "fully",
                "remembered",
                "anonymous",
                "role",
                "role",
                "any",
                "not",
                "expression",
                "managers",
                "managers")))) {
            case "permitAll" -> url.permitAll();
            case "denyAll" -> url.denyAll();
            case "authenticated" -> url.authenticated();
            case "fully" -> url.fullyAuthenticated();
            case "remembered" -> url.rememberMe();
            case "anonymous" -> url.anonymous();
            case "role" -> url.hasRole(logged(pick(List.of("A", "B"))));
            case "any" -> url.hasAnyAuthority("AUDIT", "ROLE_B");
            case "not" -> url.not().hasRole("B");
            case "expression" ->
                url.access(new WebExpressionAuthorizationManager(logged(expression(2, "hasIpAddress('127.0.0.1')"))));
            default -> url.access(manager(2));
        }
    }

    private AuthorizationManager<RequestAuthorizationContext> manager(int depth) {
        return switch (logged(pick(
                depth == 0
                        ? List.of("has", "has", "has", "has", "authenticated", "own", "address")
                        : List.of("anyOf", "allOf", "has")))) {
            case "anyOf" -> AuthorizationManagers.anyOf(manager(depth - 1), manager(depth - 1));
            case "allOf" -> AuthorizationManagers.allOf(manager(depth - 1), manager(depth - 1));
            case "authenticated" -> AuthenticatedAuthorizationManager.authenticated();
            case "own" ->
                (user, context) ->
                        new AuthorizationDecision(user.get().getName().equals("ann"));
            case "address" ->
                IpAddressAuthorizationManager.hasIpAddress(logged(pick(List.of("127.0.0.1", "10.0.0.1"))));
            default -> AuthorityAuthorizationManager.hasAuthority(logged(pick(AUTHORITIES)));
        };
    }

    private String expression(int depth, String custom) {
        return switch (depth == 0 ? 0 : random.nextInt(4)) {
            case 1 -> "(" + expression(depth - 1, custom) + " and " + expression(depth - 1, custom) + ")";
            case 2 -> "(" + expression(depth - 1, custom) + " or " + expression(depth - 1, custom) + ")";
            default ->
                pick(List.of(
                        "hasRole('A')",
                        "hasRole('ROLE_B')",
                        "hasAnyRole('A', 'B')",
                        "hasAuthority('AUDIT')",
                        "!hasRole('A')",
                        "isAuthenticated()",
                        "isFullyAuthenticated()",
                        "isAnonymous()",
                        "permitAll",
                        custom));
        };
    }

    /** Returns an annotation for a class or a method, or nothing. */
    String annotation() {
        return switch (random.nextInt(10)) {
            case 0, 1, 2 ->
                "@org.springframework.security.access.prepost.PreAuthorize(\""
                        + expression(2, pick(List.of("#id == '7'", "authentication.name == 'ann'"))) + "\")";
            case 3 ->
                "@org.springframework.security.access.annotation.Secured({\"" + pick(AUTHORITIES) + "\", \"AUDIT2\"})";
            case 4 ->
                "@jakarta.annotation.security."
                        + pick(List.of("RolesAllowed(\"B\")", "RolesAllowed(\"A\")", "DenyAll", "PermitAll"));
            default -> "";
        };
    }
}

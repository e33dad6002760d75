package io.leadrouter.it.twin;

import io.leadrouter.it.support.OpenFirewall;
import io.leadrouter.security.RouteMatchers;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import org.springframework.context.ApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.core.annotation.Order;
import org.springframework.http.HttpMethod;
import org.springframework.security.config.Customizer;
import org.springframework.security.config.annotation.web.AbstractRequestMatcherRegistry;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.config.annotation.web.configurers.AuthorizeHttpRequestsConfigurer;
import org.springframework.security.core.userdetails.User;
import org.springframework.security.core.userdetails.UserDetailsService;
import org.springframework.security.web.SecurityFilterChain;
import org.springframework.security.web.csrf.CsrfToken;
import org.springframework.security.web.csrf.CsrfTokenRepository;
import org.springframework.security.web.csrf.CsrfTokenRequestAttributeHandler;
import org.springframework.security.web.csrf.DefaultCsrfToken;
import org.springframework.security.web.firewall.HttpFirewall;
import org.springframework.security.web.firewall.StrictHttpFirewall;
import org.springframework.security.web.servlet.util.matcher.PathPatternRequestMatcher;
import org.springframework.security.web.util.matcher.RegexRequestMatcher;

/** The generated filter chains. Both twins get the same; only what stands behind {@link RouteMatchers} differs. */
@Configuration(proxyBeanMethods = false)
class SecurityConfiguration {

    /** Always the same, so that both twins can be sent the same bytes. */
    static final CsrfToken TOKEN = new DefaultCsrfToken("X-CSRF-TOKEN", "_csrf", "token");

    private final Setup setup;
    private final RouteMatchers routes;
    private final ApplicationContext context;

    SecurityConfiguration(Setup setup, RouteMatchers routes, ApplicationContext context) {
        this.setup = setup;
        this.routes = routes;
        this.context = context;
    }

    @Bean
    UserDetailsService users() {
        return name -> User.withUsername(name)
                .password("secret")
                .roles(name.equals("ann") ? "ADMIN" : "USER")
                .build();
    }

    @Bean
    HttpFirewall firewall() {
        return setup.openFirewall() ? new OpenFirewall() : new StrictHttpFirewall();
    }

    @Bean
    @Order(1)
    SecurityFilterChain firstChain(HttpSecurity http) throws Exception {
        return chain(http, 0);
    }

    @Bean
    @Order(2)
    SecurityFilterChain secondChain(HttpSecurity http) throws Exception {
        return chain(http, 1);
    }

    @Bean
    @Order(3)
    SecurityFilterChain thirdChain(HttpSecurity http) throws Exception {
        return chain(http, 2);
    }

    private SecurityFilterChain chain(HttpSecurity http, int index) throws Exception {
        if (index >= setup.chains().size()) {
            return null;
        }
        Chain chain = setup.chains().get(index);
        chain.scope().ifPresent(scope -> http.securityMatchers(matchers -> select(matchers, scope)));
        http.authorizeHttpRequests(requests -> {
            if (chain.permitsErrors()) {
                requests.dispatcherTypeMatchers(DispatcherType.ERROR).permitAll();
            }
            chain.rules().forEach(rule -> grant(select(requests, rule.selector()), rule.access()));
            grant(requests.anyRequest(), chain.otherwise());
        });
        http.httpBasic(Customizer.withDefaults());
        if (chain.formLogin()) {
            http.formLogin(Customizer.withDefaults());
        }
        if (chain.cors()) {
            http.cors(Customizer.withDefaults());
        }
        http.csrf(csrf -> {
            csrf.csrfTokenRepository(new OneToken()).csrfTokenRequestHandler(new CsrfTokenRequestAttributeHandler());
            if (!chain.csrf()) {
                csrf.disable();
            }
        });
        // Its headers race with asynchronous answers.
        return http.headers(headers -> headers.disable()).build();
    }

    private <C> C select(AbstractRequestMatcherRegistry<C> registry, Chain.Selector selector) {
        HttpMethod method = selector.method().isEmpty() ? null : HttpMethod.valueOf(selector.method());
        String servletPath = setup.surroundings().servletPath();
        String pattern = selector.pattern();
        String antPattern = pattern.replaceFirst("\\{\\*\\w+}", "**");
        return switch (selector.form()) {
            case NAME -> registry.requestMatchers(routes.named(pattern));
            case STRING -> registry.requestMatchers(method, pattern);
            case PATH_PATTERN ->
                registry.requestMatchers(
                        PathPatternRequestMatcher.withDefaults().matcher(method, servletPath + pattern));
            case REGEX ->
                registry.requestMatchers(new RegexRequestMatcher(
                        regex(servletPath + antPattern), method == null ? null : method.name()));
            case ANT -> registry.requestMatchers(OldMatchers.ant(method, servletPath + antPattern));
            case MVC -> registry.requestMatchers(OldMatchers.mvc(context, method, servletPath, pattern));
        };
    }

    private static String regex(String antPattern) {
        return antPattern
                        .replace("/**", "#")
                        .replaceAll("\\{[^}]*}|\\*", "[^/]+")
                        .replace("#", "(/.*)?") + "(\\?.*)?";
    }

    private static void grant(
            AuthorizeHttpRequestsConfigurer<HttpSecurity>.AuthorizedUrl requests, Chain.Access access) {
        switch (access) {
            case PERMIT_ALL -> requests.permitAll();
            case AUTHENTICATED -> requests.authenticated();
            case ADMIN -> requests.hasRole("ADMIN");
            case DENY_ALL -> requests.denyAll();
        }
    }

    private static final class OneToken implements CsrfTokenRepository {

        @Override
        public CsrfToken generateToken(HttpServletRequest request) {
            return TOKEN;
        }

        @Override
        public void saveToken(CsrfToken token, HttpServletRequest request, HttpServletResponse response) {}

        @Override
        public CsrfToken loadToken(HttpServletRequest request) {
            return TOKEN;
        }
    }
}

package io.leadrouter.security;

import io.leadrouter.LinkException;
import io.leadrouter.LinkGenerator;
import io.leadrouter.internal.core.reflect.PrivateMember;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletRequestWrapper;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.lang.reflect.Method;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicBoolean;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;
import org.springframework.context.ApplicationContext;
import org.springframework.security.authorization.AuthorizationManager;
import org.springframework.security.authorization.SingleResultAuthorizationManager;
import org.springframework.security.config.ObjectPostProcessor;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.config.annotation.web.configurers.AbstractHttpConfigurer;
import org.springframework.security.config.annotation.web.configurers.AuthorizeHttpRequestsConfigurer;
import org.springframework.security.core.Authentication;
import org.springframework.security.core.AuthenticationException;
import org.springframework.security.web.DefaultRedirectStrategy;
import org.springframework.security.web.authentication.AbstractAuthenticationProcessingFilter;
import org.springframework.security.web.authentication.LoginUrlAuthenticationEntryPoint;
import org.springframework.security.web.authentication.SavedRequestAwareAuthenticationSuccessHandler;
import org.springframework.security.web.authentication.SimpleUrlAuthenticationFailureHandler;
import org.springframework.security.web.savedrequest.RequestCache;
import org.springframework.security.web.util.matcher.RequestMatcher;
import org.springframework.util.ReflectionUtils;
import org.springframework.web.context.request.RequestAttributes;
import org.springframework.web.context.request.RequestContextHolder;
import org.springframework.web.context.request.ServletRequestAttributes;
import org.springframework.web.servlet.DispatcherServlet;

/**
 * Sets up Spring Security's form login and logout by route names, so that they work under a locale's prefix and on a tenant's
 * host. Anyone may reach the two routes.
 *
 * <pre>{@code
 * http.with(RouteLogin.page("login").logout("logout").defaultSuccess("home"), Customizer.withDefaults());
 * }</pre>
 *
 * <p>The login route takes GET and POST, and the logout route POST. Spring Security answers the POSTs itself.
 *
 * @since 0.4.0
 */
public final class RouteLogin extends AbstractHttpConfigurer<RouteLogin, HttpSecurity> {

    private final String page;
    private final AtomicBoolean warned = new AtomicBoolean();
    private @Nullable String logout;
    private @Nullable String success;

    private final SavedRequestAwareAuthenticationSuccessHandler successHandler =
            new SavedRequestAwareAuthenticationSuccessHandler() {
                @Override
                protected String determineTargetUrl(
                        HttpServletRequest request, HttpServletResponse response, @Nullable Authentication user) {
                    return success == null
                            ? super.determineTargetUrl(request, response, user)
                            : location(request, success, "");
                }
            };

    private RouteLogin(String page) {
        this.page = page;
    }

    /** Starts with the name of the route that shows the form. A failed login leads there with {@code ?error}. */
    public static RouteLogin page(String name) {
        return new RouteLogin(name);
    }

    /** Names the route that a logout is posted to. It leads to the login page with {@code ?logout}. */
    public RouteLogin logout(String name) {
        logout = name;
        return this;
    }

    /** Names the route that a login leads to if the user was not on the way to another page. Without one, that is {@code /}. */
    public RouteLogin defaultSuccess(String name) {
        success = name;
        return this;
    }

    @Override
    public void init(HttpSecurity http) {
        RouteMatchers routes = bean(RouteMatchers.class);
        RequestMatcher loginPage = routes.named(page);
        if (success != null) {
            // A name that fits no route then stops startup.
            routes.named(success);
        }
        SimpleUrlAuthenticationFailureHandler failure = new SimpleUrlAuthenticationFailureHandler("/");
        failure.setRedirectStrategy((request, response, unused) -> redirect(request, response, "error"));
        // Spring Security wants a path. It only tells it that the page is the application's own.
        http.formLogin(login -> login.loginPage("/login")
                .successHandler(successHandler)
                .failureHandler(failure)
                .withObjectPostProcessor(new ByName(new Posted(loginPage))));
        permit(http, loginPage);
        if (logout != null) {
            RequestMatcher leaving = routes.named(logout);
            http.logout(settings -> settings.logoutRequestMatcher(new Posted(leaving))
                    .logoutSuccessHandler((request, response, user) -> redirect(request, response, "logout")));
            permit(http, leaving);
        }
    }

    @Override
    public void configure(HttpSecurity http) {
        RequestCache cache = http.getSharedObject(RequestCache.class);
        if (cache != null) {
            successHandler.setRequestCache(cache);
        }
    }

    /** Puts a rule before the application's own, as {@code permitAll()} of a form login does for its paths. */
    @SuppressWarnings("unchecked")
    private static void permit(HttpSecurity http, RequestMatcher matcher) {
        Object rules = http.getConfigurer(AuthorizeHttpRequestsConfigurer.class);
        Method addFirst = rules == null
                ? null
                : PrivateMember.ADD_FIRST.methodOf(rules, RequestMatcher.class, AuthorizationManager.class);
        if (addFirst != null) {
            ReflectionUtils.invokeMethod(addFirst, rules, matcher, SingleResultAuthorizationManager.permitAll());
        }
    }

    private <T> T bean(Class<T> type) {
        return Objects.requireNonNull(getBuilder().getSharedObject(ApplicationContext.class))
                .getBean(type);
    }

    private void redirect(HttpServletRequest request, HttpServletResponse response, String flag) throws IOException {
        new DefaultRedirectStrategy().sendRedirect(request, response, location(request, page, flag));
    }

    /** Returns a full URL, or a path without the context path, which Spring Security adds. */
    private String location(HttpServletRequest request, String target, String flag) {
        RequestAttributes outer = RequestContextHolder.getRequestAttributes();
        RequestContextHolder.setRequestAttributes(new ServletRequestAttributes(new Undispatched(request)));
        try {
            String location =
                    bean(LinkGenerator.class).to(target).redirectName().substring("redirect:".length());
            return flag.isEmpty() ? location : location + (location.contains("?") ? "&" : "?") + flag;
        } finally {
            RequestContextHolder.setRequestAttributes(outer);
        }
    }

    /** Method security refuses a request after its dispatch, but that route may have no locale or tenant to pass on. */
    private static final class Undispatched extends HttpServletRequestWrapper {
        Undispatched(HttpServletRequest request) {
            super(request);
        }

        @Override
        public @Nullable Object getAttribute(String name) {
            return name.startsWith("io.leadrouter.") || name.equals(DispatcherServlet.WEB_APPLICATION_CONTEXT_ATTRIBUTE)
                    ? null
                    : super.getAttribute(name);
        }
    }

    private record Posted(RequestMatcher route) implements RequestMatcher {
        @Override
        public boolean matches(HttpServletRequest request) {
            return "POST".equals(request.getMethod()) && route.matches(request);
        }

        @Override
        public String toString() {
            return route + " POST";
        }
    }

    /** Exchanges what the form login has made from its path. */
    private final class ByName implements ObjectPostProcessor<Object> {
        private final RequestMatcher attempts;

        ByName(RequestMatcher attempts) {
            this.attempts = attempts;
        }

        @Override
        @SuppressWarnings("unchecked")
        public <O> O postProcess(O made) {
            if (made instanceof AbstractAuthenticationProcessingFilter filter) {
                filter.setRequiresAuthenticationRequestMatcher(attempts);
            }
            if (!(made instanceof LoginUrlAuthenticationEntryPoint)) {
                return made;
            }
            return (O) new LoginUrlAuthenticationEntryPoint("/login") {
                @Override
                public void commence(
                        HttpServletRequest request, HttpServletResponse response, AuthenticationException cause)
                        throws IOException, ServletException {
                    try {
                        super.commence(request, response, cause);
                    } catch (LinkException noLoginPage) {
                        if (!warned.getAndSet(true)) {
                            LogFactory.getLog(RouteLogin.class)
                                    .warn("A request gets a 404, since its URL has no login page. This is logged once. "
                                            + noLoginPage.getMessage());
                        }
                        response.sendError(HttpServletResponse.SC_NOT_FOUND);
                    }
                }

                @Override
                protected String determineUrlToUseForThisRequest(
                        HttpServletRequest request, HttpServletResponse response, AuthenticationException cause) {
                    return location(request, page, "");
                }
            };
        }
    }
}

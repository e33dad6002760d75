package io.leadrouter.internal.mvc.locale;

import jakarta.servlet.http.HttpServletRequest;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.Locale;
import java.util.Objects;
import java.util.TimeZone;
import org.aopalliance.intercept.MethodInterceptor;
import org.aopalliance.intercept.MethodInvocation;
import org.jspecify.annotations.Nullable;
import org.springframework.aop.framework.ProxyFactory;
import org.springframework.context.i18n.LocaleContext;
import org.springframework.context.i18n.TimeZoneAwareLocaleContext;
import org.springframework.web.servlet.LocaleResolver;

/**
 * Makes any {@link LocaleResolver} prefer the route's locale. The proxy keeps the resolver's class and other methods.
 */
public final class RouteLocaleProxy implements MethodInterceptor {

    private final LocaleResolver target;
    private final RouteLocales locales;

    private RouteLocaleProxy(LocaleResolver target, RouteLocales locales) {
        this.target = target;
        this.locales = locales;
    }

    public static Object around(LocaleResolver target, RouteLocales locales) {
        ProxyFactory factory = new ProxyFactory(target);
        factory.setProxyTargetClass(canExtend(target.getClass()));
        factory.addInterface(RouteLocaleResolver.class);
        factory.addAdvice(new RouteLocaleProxy(target, locales));
        return factory.getProxy();
    }

    /** Whether a subclass can be the proxy. A final method would run on the proxy's own fields, which are empty. */
    private static boolean canExtend(Class<?> type) {
        return !Modifier.isFinal(type.getModifiers())
                && Arrays.stream(type.getMethods())
                        .noneMatch(method ->
                                Modifier.isFinal(method.getModifiers()) && method.getDeclaringClass() != Object.class);
    }

    @Override
    public @Nullable Object invoke(MethodInvocation call) throws Throwable {
        if (call.getArguments().length != 1 || !(call.getArguments()[0] instanceof HttpServletRequest request)) {
            return call.proceed();
        }
        return switch (call.getMethod().getName()) {
            case "resolveWithoutRoute" -> target.resolveLocale(request);
            case "resolveLocale" ->
                Objects.requireNonNullElseGet(locales.of(request), () -> target.resolveLocale(request));
            case "resolveLocaleContext" -> new Context((LocaleContext) Objects.requireNonNull(call.proceed()), request);
            default -> call.proceed();
        };
    }

    /** The dispatcher asks for the context before the route is known, so the context looks at the request each time. */
    private final class Context implements TimeZoneAwareLocaleContext {

        private final LocaleContext own;
        private final HttpServletRequest request;

        Context(LocaleContext own, HttpServletRequest request) {
            this.own = own;
            this.request = request;
        }

        @Override
        public @Nullable Locale getLocale() {
            Locale locale = locales.of(request);
            return locale != null ? locale : own.getLocale();
        }

        @Override
        public @Nullable TimeZone getTimeZone() {
            return own instanceof TimeZoneAwareLocaleContext zoned ? zoned.getTimeZone() : null;
        }
    }
}

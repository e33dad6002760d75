package io.leadrouter.internal.mvc.arguments;

import io.leadrouter.internal.mvc.locale.AcceptHeaderRouteLocaleResolver;
import io.leadrouter.internal.mvc.locale.RouteLocaleProxy;
import io.leadrouter.internal.mvc.locale.RouteLocales;
import io.leadrouter.internal.router.DefaultRouter;
import java.util.function.Supplier;
import org.springframework.core.env.Environment;
import org.springframework.util.function.SingletonSupplier;
import org.springframework.web.servlet.DispatcherServlet;
import org.springframework.web.servlet.LocaleResolver;
import org.springframework.web.servlet.i18n.AcceptHeaderLocaleResolver;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerAdapter;

/** Prepares Spring MVC's own beans for routes. */
public final class MvcBeans {

    private MvcBeans() {}

    /** Returns the bean to use, which is another one only for the locale resolver. */
    public static Object prepare(Object bean, String name, Environment environment, Supplier<DefaultRouter> router) {
        if (bean instanceof RequestMappingHandlerAdapter adapter) {
            RouteArgumentResolvers.addMatchResolver(adapter);
            RouteArgumentResolvers.addVariableResolver(adapter);
        }
        if (!(bean instanceof LocaleResolver resolver) || !name.equals(DispatcherServlet.LOCALE_RESOLVER_BEAN_NAME)) {
            return bean;
        }
        String parameter = environment.getProperty("lead.router.locale-param", "locale");
        if (parameter.isEmpty()) {
            return bean;
        }
        RouteLocales locales = new RouteLocales(
                parameter, SingletonSupplier.of(router), environment.getProperty("spring.mvc.servlet.path", ""));
        if (resolver.getClass() == AcceptHeaderLocaleResolver.class) {
            return new AcceptHeaderRouteLocaleResolver((AcceptHeaderLocaleResolver) resolver, locales);
        }
        return RouteLocaleProxy.around(resolver, locales);
    }
}

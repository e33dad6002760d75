package io.leadrouter.internal.declare;

import io.leadrouter.RouteResolver;
import io.leadrouter.RouteSpec;
import org.springframework.web.servlet.function.HandlerFunction;

/** Writes the settings of one route into its entry. */
final class JavaRoute extends JavaSettings<RouteSpec> implements RouteSpec {

    JavaRoute(Entry entry) {
        super(entry, RouteSpec.class);
    }

    @Override
    public RouteSpec name(String name) {
        return set(Key.NAME, name);
    }

    @Override
    public RouteSpec to(String action) {
        return set(Key.TO, action);
    }

    @Override
    public RouteSpec to(HandlerFunction<?> function) {
        return set(Key.TO, function);
    }

    @Override
    public RouteSpec view(String viewName) {
        return set(Key.VIEW, viewName);
    }

    @Override
    public RouteSpec redirect(String routeNameOrUrl) {
        return set(Key.REDIRECT, routeNameOrUrl);
    }

    @Override
    public RouteSpec status(int status) {
        return set(Key.STATUS, Integer.toString(status));
    }

    @Override
    public RouteSpec resolver(String beanName) {
        return set(Key.RESOLVER, beanName);
    }

    @Override
    public RouteSpec resolver(RouteResolver resolver) {
        return set(Key.RESOLVER, resolver);
    }

    @Override
    public RouteSpec cache(String cacheName) {
        return set(Key.CACHE, cacheName);
    }

    @Override
    public RouteSpec signed() {
        return set(Key.SIGNED, true);
    }

    @Override
    public RouteSpec sealed(String... parameters) {
        return add(Key.SEALED, parameters);
    }
}

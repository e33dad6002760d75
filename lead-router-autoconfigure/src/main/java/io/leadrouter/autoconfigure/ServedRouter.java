package io.leadrouter.autoconfigure;

import io.leadrouter.Router;
import io.leadrouter.internal.mvc.dispatch.RequestRouter;
import io.leadrouter.internal.mvc.dispatch.RouteHandlerFactory;
import io.leadrouter.internal.mvc.dispatch.RouteIntrospector;
import io.leadrouter.internal.router.DefaultRouter;
import java.util.function.Supplier;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.BeanFactory;
import org.springframework.beans.factory.SmartInitializingSingleton;
import org.springframework.util.function.SingletonSupplier;

/**
 * The router whose table is served: the auto-configured one, or the one behind the application's own {@code Router} bean.
 * What routes its requests is built on first use, so that an application without routes does not pay for it.
 */
final class ServedRouter implements SmartInitializingSingleton {

    final DefaultRouter router;
    final Supplier<RouteIntrospector> introspector;
    private final Supplier<RequestRouter> requests;

    ServedRouter(Router bean, ApplicationRouterContext routerContext) {
        DefaultRouter behind = DefaultRouter.behind(bean);
        if (behind == null) {
            LogFactory.getLog(Router.class)
                    .warn("The Router bean " + bean + " does not come from Router.of, so its routes are not served.");
        } else {
            behind.moveTo(routerContext);
        }
        this.router = behind != null ? behind : DefaultRouter.standalone(routes -> {});
        this.requests = SingletonSupplier.of(() -> new RequestRouter(
                router::snapshot,
                routerContext::otherMappings,
                new RouteHandlerFactory(
                        routerContext.application(),
                        routerContext.dispatcher()::annotated,
                        routerContext::otherMappings,
                        router.links(),
                        routerContext.settings().baseUrl().prefixes())));
        this.introspector = SingletonSupplier.of(() -> new RouteIntrospector(
                requests.get(), router::snapshot, routerContext::otherMappings, routerContext.dispatcher()));
    }

    /** For beans that are made before the router, such as filters. */
    static Supplier<RouteIntrospector> introspectorOf(BeanFactory beans) {
        return SingletonSupplier.of(
                () -> beans.getBean(ServedRouter.class).introspector.get());
    }

    /** Returns null as long as no table has had a route. */
    @Nullable
    RequestRouter requestRouter() {
        return router.hasHadRoutes() ? requests.get() : null;
    }

    @Override
    public void afterSingletonsInstantiated() {
        router.start();
    }
}

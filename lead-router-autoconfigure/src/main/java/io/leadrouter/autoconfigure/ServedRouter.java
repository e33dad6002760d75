package io.leadrouter.autoconfigure;

import io.leadrouter.Router;
import io.leadrouter.internal.router.DefaultRouter;
import org.apache.commons.logging.LogFactory;
import org.springframework.beans.factory.SmartInitializingSingleton;

/** The router whose table is served: the auto-configured one, or the one behind the application's own {@code Router} bean. */
final class ServedRouter implements SmartInitializingSingleton {

    final DefaultRouter router;

    ServedRouter(Router bean, ApplicationRouterContext routerContext) {
        DefaultRouter behind = DefaultRouter.behind(bean);
        if (behind == null) {
            LogFactory.getLog(Router.class)
                    .warn("The Router bean " + bean + " does not come from Router.of, so its routes are not served.");
        } else {
            behind.moveTo(routerContext);
        }
        this.router = behind != null ? behind : DefaultRouter.standalone(routes -> {});
    }

    @Override
    public void afterSingletonsInstantiated() {
        router.start();
    }
}

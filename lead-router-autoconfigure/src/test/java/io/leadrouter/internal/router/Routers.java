package io.leadrouter.internal.router;

import io.leadrouter.RouteConfigurer;
import io.leadrouter.Router;
import io.leadrouter.internal.core.link.BaseUrl;
import io.leadrouter.internal.core.problem.Severity;
import io.leadrouter.internal.core.signing.SigningKeys;
import io.leadrouter.internal.core.table.NamingStyle;
import java.lang.reflect.Proxy;
import java.util.List;

/** Routers with settings that {@link Router#of} does not offer. */
public final class Routers {
    private Routers() {}

    /** For tables whose templates overlap on purpose. */
    public static Router withCapturedLinks(Severity severity, RouteConfigurer routes) {
        StandaloneContext plain = new StandaloneContext();
        RouterSettings settings = new RouterSettings(
                BaseUrl.ROOT, List.of(), NamingStyle.DASHED, true, severity, new SigningKeys(List.of()), List.of());
        DefaultRouter router = DefaultRouter.standalone(routes);
        router.moveTo((RouterContext) Proxy.newProxyInstance(
                Routers.class.getClassLoader(),
                new Class<?>[] {RouterContext.class},
                (proxy, method, arguments) ->
                        method.getName().equals("settings") ? settings : method.invoke(plain, arguments)));
        router.start();
        return router;
    }
}

package io.leadrouter.internal.mvc.dispatch;

import io.leadrouter.internal.mvc.listing.ListedRoutes;
import java.lang.reflect.Method;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.BeanUtils;
import org.springframework.cglib.core.SpringNamingPolicy;
import org.springframework.cglib.proxy.Callback;
import org.springframework.cglib.proxy.CallbackFilter;
import org.springframework.cglib.proxy.Enhancer;
import org.springframework.cglib.proxy.Factory;
import org.springframework.cglib.proxy.LazyLoader;
import org.springframework.cglib.proxy.NoOp;
import org.springframework.util.ClassUtils;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerMapping;

/**
 * Makes the router's mapping a {@code MatchableHandlerMapping} where Spring has that interface. Spring Security 6 asks the
 * mapping of a request how to read the patterns of its rules, and falls back to Ant patterns if it cannot. Spring
 * Framework 7.1, which this is compiled against, no longer has the interface, so a generated subclass implements it.
 */
public final class MatchableMappingFactory {

    private static final String INTERFACE = "org.springframework.web.servlet.handler.MatchableHandlerMapping";

    private MatchableMappingFactory() {}

    public static LeadRouterHandlerMapping create(
            Supplier<@Nullable RequestRouter> router,
            DispatcherServlets dispatcher,
            RequestMappingHandlerMapping annotated,
            ListedRoutes listed) {
        Class<?> subclass = subclass();
        if (subclass == null) {
            return new LeadRouterHandlerMapping(router, dispatcher, annotated, listed);
        }
        Object mapping =
                BeanUtils.instantiateClass(subclass.getConstructors()[0], router, dispatcher, annotated, listed);
        ((Factory) mapping).setCallbacks(new Callback[] {NoOp.INSTANCE, (LazyLoader) () -> annotated});
        return (LeadRouterHandlerMapping) mapping;
    }

    /**
     * Returns the generated subclass, or null if Spring lacks the interface. A call during Spring's AOT step makes that
     * step keep the class.
     */
    public static @Nullable Class<?> subclass() {
        ClassLoader loader = MatchableMappingFactory.class.getClassLoader();
        if (!ClassUtils.isPresent(INTERFACE, loader)) {
            return null;
        }
        Enhancer enhancer = new Enhancer();
        enhancer.setSuperclass(LeadRouterHandlerMapping.class);
        enhancer.setInterfaces(new Class<?>[] {ClassUtils.resolveClassName(INTERFACE, loader)});
        enhancer.setNamingPolicy(SpringNamingPolicy.INSTANCE);
        enhancer.setAttemptLoad(true);
        enhancer.setCallbackTypes(new Class<?>[] {NoOp.class, LazyLoader.class});
        enhancer.setCallbackFilter(Filter.MATCH_GOES_TO_ANNOTATED_MAPPING);
        return enhancer.createClass();
    }

    private enum Filter implements CallbackFilter {
        MATCH_GOES_TO_ANNOTATED_MAPPING;

        @Override
        public int accept(Method method) {
            return method.getName().equals("match") ? 1 : 0;
        }
    }
}

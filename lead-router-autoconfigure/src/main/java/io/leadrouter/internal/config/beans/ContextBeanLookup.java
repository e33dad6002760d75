package io.leadrouter.internal.config.beans;

import io.leadrouter.ParamCodec;
import io.leadrouter.RouteConfigurationException;
import io.leadrouter.RouteMiddleware;
import io.leadrouter.RouteResolver;
import io.leadrouter.RouteStrategy;
import io.leadrouter.internal.config.expand.BeanLookup;
import io.leadrouter.internal.config.expand.ControllerLookup;
import io.leadrouter.internal.core.endpoint.Endpoint;
import io.leadrouter.internal.core.problem.ProblemException;
import io.leadrouter.internal.core.problem.SpellingHints;
import io.leadrouter.internal.core.table.ActionMethod;
import io.leadrouter.internal.core.table.NamedResolver;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.springframework.beans.factory.BeanFactoryUtils;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.cache.Cache;
import org.springframework.cache.CacheManager;
import org.springframework.core.env.Environment;
import org.springframework.util.function.SingletonSupplier;
import org.springframework.web.servlet.HandlerInterceptor;

/**
 * The beans of a context, for one build of the table. Resolvers and caches are only looked up by type here, and
 * fetched when first used: they may need beans that need the router.
 */
public final class ContextBeanLookup implements BeanLookup {

    private final ConfigurableListableBeanFactory beans;
    private final boolean partial;
    private final Function<ActionMethod, List<Endpoint>> annotatedMappings;
    private final ControllerLookup controllers;
    private boolean createsBeans = true;

    /** @param partial whether the context is a test slice, where a missing bean is an error only once it is needed */
    public ContextBeanLookup(
            ConfigurableListableBeanFactory beans,
            boolean partial,
            Function<ActionMethod, List<Endpoint>> annotatedMappings) {
        this.beans = beans;
        this.annotatedMappings = annotatedMappings;
        this.partial = partial;
        this.controllers = new ContextControllerLookup(beans, partial);
    }

    /** Makes this lookup skip strategies and codecs, the only beans that it would create. */
    public ContextBeanLookup withoutCreatingBeans() {
        createsBeans = false;
        return this;
    }

    @Override
    public ControllerLookup controllers() {
        return controllers;
    }

    @Override
    public RouteResolver resolver(String name) {
        require("resolver", name, RouteResolver.class);
        return new LazyResolver(name, () -> beans.getBean(name, RouteResolver.class));
    }

    @Override
    public RouteResolver cached(RouteResolver resolver, String id, String cacheName) {
        if (names(CacheManager.class).isEmpty()) {
            if (partial) {
                return resolver;
            }
            throw ProblemException.absence("The cache '" + cacheName
                    + "' needs a CacheManager bean. Add @EnableCaching and spring-boot-starter-cache.");
        }
        return new CachingRouteResolver(resolver, id, SingletonSupplier.of(() -> {
            CacheManager manager = beans.getBeanProvider(CacheManager.class).getIfUnique();
            if (manager == null) {
                throw new ProblemException("The cache '" + cacheName + "' could belong to any of "
                        + names(CacheManager.class) + ". Make one of these beans @Primary.");
            }
            Cache cache = manager.getCache(cacheName);
            if (cache == null) {
                throw ProblemException.absence(
                        "Unknown cache '" + cacheName + "'." + SpellingHints.hint(cacheName, manager.getCacheNames()));
            }
            return cache;
        }));
    }

    @Override
    public RouteStrategy strategy(String name) {
        require("strategy", name, RouteStrategy.class);
        return createsBeans && beans.containsBean(name)
                ? beans.getBean(name, RouteStrategy.class)
                : (routes, options) -> {};
    }

    @Override
    public boolean isRouteMiddleware(String name) {
        require("middleware", name, RouteMiddleware.class, HandlerInterceptor.class);
        return !beans.containsBean(name) || beans.isTypeMatch(name, RouteMiddleware.class);
    }

    @Override
    public Map<String, ParamCodec> codecs() {
        if (!createsBeans) {
            return Map.of();
        }
        Map<String, ParamCodec> codecs = new HashMap<>();
        beans.getBeansOfType(ParamCodec.class).forEach((beanName, codec) -> {
            if (codecs.put(codec.name(), codec) != null) {
                throw new RouteConfigurationException(List.of(
                        "bean '" + beanName + "': Another ParamCodec converts '" + codec.name() + "' already."));
            }
        });
        return codecs;
    }

    @Override
    public String localeParameter() {
        Environment environment =
                beans.getBeanProvider(Environment.class, false).getIfUnique();
        return environment == null ? "locale" : environment.getProperty("lead.router.locale-param", "locale");
    }

    @Override
    public List<Endpoint> annotatedMappings(ActionMethod action) {
        return annotatedMappings.apply(action);
    }

    private void require(String kind, String name, Class<?>... types) {
        String expected = Arrays.stream(types).map(Class::getSimpleName).collect(Collectors.joining(" or a "));
        if (!beans.containsBean(name)) {
            if (!partial && name.contains(":")) {
                throw new ProblemException("'" + name + "' is no bean, and " + kind
                        + " takes no arguments. Declare a @Bean method for each setting, such as "
                        + types[0].getSimpleName() + " " + name.replaceAll("\\W", "") + "(), and write its name here.");
            }
            if (!partial) {
                List<String> known = Arrays.stream(types)
                        .flatMap(type -> names(type).stream())
                        .toList();
                throw ProblemException.absence("Unknown " + kind + " '" + name + "'." + SpellingHints.hint(name, known)
                        + " It must be the name of a " + expected + " bean.");
            }
        } else if (Arrays.stream(types).noneMatch(type -> beans.isTypeMatch(name, type))) {
            throw new ProblemException("The bean '" + name + "' is no " + kind + ": it is not a " + expected + ".");
        }
    }

    private List<String> names(Class<?> type) {
        return List.of(BeanFactoryUtils.beanNamesForTypeIncludingAncestors(beans, type, true, false));
    }

    /** Fetches the bean for each call, since its scope may be the request. */
    private record LazyResolver(String resolverName, Supplier<RouteResolver> bean)
            implements RouteResolver, NamedResolver {

        @Override
        public Optional<Map<String, Object>> resolve(Map<String, Object> params) {
            return bean.get().resolve(params);
        }

        @Override
        public Optional<Map<String, Object>> reverse(Map<String, Object> params) {
            return bean.get().reverse(params);
        }
    }
}

package io.leadrouter.internal.router;

import io.leadrouter.ParamCodec;
import io.leadrouter.RouteResolver;
import io.leadrouter.RouteStrategy;
import io.leadrouter.Router;
import io.leadrouter.internal.config.expand.BeanLookup;
import io.leadrouter.internal.config.expand.ControllerLookup;
import io.leadrouter.internal.config.model.Declarations;
import io.leadrouter.internal.config.model.IncludeLoader;
import io.leadrouter.internal.config.yaml.PlaceholderResolver;
import io.leadrouter.internal.config.yaml.RouteFileLoader;
import io.leadrouter.internal.core.endpoint.Endpoint;
import io.leadrouter.internal.core.endpoint.Endpoints;
import io.leadrouter.internal.core.link.BaseUrl;
import io.leadrouter.internal.core.link.RequestContext;
import io.leadrouter.internal.core.match.RouteMatcher;
import io.leadrouter.internal.core.problem.ProblemCollector;
import io.leadrouter.internal.core.problem.ProblemException;
import io.leadrouter.internal.core.problem.Severity;
import io.leadrouter.internal.core.signing.SigningKeys;
import io.leadrouter.internal.core.table.NamingStyle;
import io.leadrouter.internal.core.table.RouteTable;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.core.convert.ConversionService;
import org.springframework.core.convert.support.DefaultConversionService;
import org.springframework.core.io.support.PathMatchingResourcePatternResolver;

/** The context of {@link Router#of}: no beans, no requests and the default settings. */
final class StandaloneContext implements RouterContext, BeanLookup {

    private final RouterSettings settings = new RouterSettings(
            BaseUrl.ROOT, List.of(), NamingStyle.DASHED, true, Severity.FAIL, new SigningKeys(List.of()), List.of());

    private volatile Map.@Nullable Entry<RouteMatcher, Endpoints> endpoints;

    @Override
    public RouterSettings settings() {
        return settings;
    }

    @Override
    public void declare(Declarations declarations, ProblemCollector problems) {}

    @Override
    public BeanLookup beans() {
        return this;
    }

    @Override
    public IncludeLoader includes() {
        return (location, from, problems) -> new RouteFileLoader(
                        new PathMatchingResourcePatternResolver(), PlaceholderResolver.NONE)
                .read(location, from, problems);
    }

    @Override
    public ConversionService conversionService() {
        return DefaultConversionService.getSharedInstance();
    }

    @Override
    public @Nullable RequestContext request() {
        return null;
    }

    @Override
    public RouteTable annotatedRoutes() {
        return RouteTable.EMPTY;
    }

    @Override
    public void check(TableCheckContext next, ProblemCollector problems) {
        new RedirectValidator(argumentBinding().localeParameter()).check(next, problems);
    }

    @Override
    public @Nullable ControllerLookup controllers() {
        return null;
    }

    @Override
    public RouteResolver resolver(String name) {
        throw noBean("resolver", name);
    }

    @Override
    public RouteResolver cached(RouteResolver resolver, String id, String cacheName) {
        throw noBean("cache", cacheName);
    }

    @Override
    public RouteStrategy strategy(String name) {
        throw noBean("strategy", name);
    }

    /** Nothing runs middleware here, so its name is only recorded. */
    @Override
    public boolean isRouteMiddleware(String name) {
        return true;
    }

    @Override
    public Map<String, ParamCodec> codecs() {
        return Map.of();
    }

    private static ProblemException noBean(String kind, String name) {
        return new ProblemException(
                "The " + kind + " '" + name
                        + "' needs a Spring context, which Router.of does not have. Declare the route in a RouteConfigurer bean.");
    }

    @Override
    public Endpoints endpoints(RouteMatcher table) {
        Map.Entry<RouteMatcher, Endpoints> known = endpoints;
        if (known == null || !known.getKey().equals(table)) {
            known = Map.entry(
                    table,
                    new Endpoints(
                            table.table().routes().stream()
                                    .map(route -> Endpoint.of(route, ""))
                                    .toList(),
                            RouterSnapshot.defaultConditions(),
                            (endpoint, request) -> table.accepts(endpoint.route(), request.address())));
            endpoints = known;
        }
        return known.getValue();
    }
}

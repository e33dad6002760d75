package io.leadrouter.internal.router;

import io.leadrouter.ParamCodec;
import io.leadrouter.RouteResolver;
import io.leadrouter.RouteStrategy;
import io.leadrouter.Router;
import io.leadrouter.internal.check.NewTable;
import io.leadrouter.internal.check.RedirectCheck;
import io.leadrouter.internal.declare.Declarations;
import io.leadrouter.internal.declare.Includes;
import io.leadrouter.internal.expand.Beans;
import io.leadrouter.internal.expand.Controllers;
import io.leadrouter.internal.link.CurrentRequest;
import io.leadrouter.internal.link.Site;
import io.leadrouter.internal.problem.Mistake;
import io.leadrouter.internal.problem.Problems;
import io.leadrouter.internal.problem.Severity;
import io.leadrouter.internal.signing.Keyring;
import io.leadrouter.internal.table.RouteTable;
import io.leadrouter.internal.table.Style;
import io.leadrouter.internal.table.TableRoute;
import io.leadrouter.internal.url.DecodedPath;
import io.leadrouter.internal.yaml.RouteFiles;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.springframework.core.convert.ConversionService;
import org.springframework.core.convert.support.DefaultConversionService;
import org.springframework.core.io.support.PathMatchingResourcePatternResolver;

/** The surroundings of {@link Router#of}: no beans, no requests and the default settings. */
final class Standalone implements Surroundings, Beans {

    private final RouterSettings settings =
            new RouterSettings(Site.ROOT, Style.DASHED, true, Severity.WARN, new Keyring(List.of()), List.of());

    @Override
    public RouterSettings settings() {
        return settings;
    }

    @Override
    public void declare(Declarations declarations, Problems problems) {}

    @Override
    public Beans beans() {
        return this;
    }

    @Override
    public Includes includes() {
        return (location, from, problems) -> new RouteFiles(
                        new PathMatchingResourcePatternResolver(), UnaryOperator.identity())
                .read(location, from, problems);
    }

    @Override
    public ConversionService conversionService() {
        return DefaultConversionService.getSharedInstance();
    }

    @Override
    public @Nullable CurrentRequest request() {
        return null;
    }

    @Override
    public RouteTable annotatedRoutes() {
        return RouteTable.EMPTY;
    }

    @Override
    public boolean answersElsewhere(String method, DecodedPath path, TableRoute route) {
        return false;
    }

    @Override
    public void check(NewTable next, Problems problems) {
        new RedirectCheck().check(next, problems);
    }

    @Override
    public @Nullable Controllers controllers() {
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

    private static Mistake noBean(String kind, String name) {
        return new Mistake(
                "The " + kind + " '" + name
                        + "' needs a Spring context, which Router.of does not have. Declare the route in a RouteConfigurer bean.");
    }
}

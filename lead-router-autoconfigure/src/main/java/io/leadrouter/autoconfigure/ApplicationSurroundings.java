package io.leadrouter.autoconfigure;

import io.leadrouter.RouteConfigurer;
import io.leadrouter.internal.beans.BeanCheck;
import io.leadrouter.internal.beans.ContextBeans;
import io.leadrouter.internal.check.NewTable;
import io.leadrouter.internal.check.RedirectCheck;
import io.leadrouter.internal.check.TableCheck;
import io.leadrouter.internal.declare.Declarations;
import io.leadrouter.internal.declare.Includes;
import io.leadrouter.internal.declare.JavaRoutes;
import io.leadrouter.internal.expand.Beans;
import io.leadrouter.internal.link.CurrentRequest;
import io.leadrouter.internal.link.Site;
import io.leadrouter.internal.mvc.ServletCurrentRequest;
import io.leadrouter.internal.neighbour.AnnotatedRoutes;
import io.leadrouter.internal.neighbour.Neighbours;
import io.leadrouter.internal.problem.Problems;
import io.leadrouter.internal.router.RouterSettings;
import io.leadrouter.internal.router.Surroundings;
import io.leadrouter.internal.signing.Keyring;
import io.leadrouter.internal.table.RouteTable;
import io.leadrouter.internal.table.TableRoute;
import io.leadrouter.internal.url.DecodedPath;
import io.leadrouter.internal.url.Prefixes;
import io.leadrouter.internal.yaml.PropertyRoutes;
import io.leadrouter.internal.yaml.RouteFiles;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.convert.ApplicationConversionService;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.core.convert.ConversionService;
import org.springframework.core.env.Environment;
import org.springframework.core.io.support.PathMatchingResourcePatternResolver;
import org.springframework.util.function.SingletonSupplier;

/** A Spring Boot application, as its router sees it. It fetches beans only when they are needed. */
final class ApplicationSurroundings implements Surroundings {

    private final ConfigurableApplicationContext context;
    private final RouterSettings settings;
    private final String servletPath;
    private final Problems propertyProblems = new Problems();
    private final Supplier<Neighbours> neighbours;
    private final Supplier<RouteTable> annotatedRoutes;
    private final Supplier<ConversionService> conversionService;

    ApplicationSurroundings(ConfigurableApplicationContext context, LeadRouterProperties properties) {
        this.context = context;
        Environment environment = context.getEnvironment();
        this.servletPath = Prefixes.clean(environment.getProperty("spring.mvc.servlet.path", ""));
        Site site = propertyProblems.attempt(
                PropertyRoutes.placeOf("lead.router.base-url", context.getEnvironment()),
                () -> new Site(
                        properties.baseUrl(),
                        environment.getProperty("server.servlet.context-path", ""),
                        servletPath,
                        properties.basePath()));
        if (properties.basePath().matches(".*[{}\\[\\]*?#].*")) {
            propertyProblems.add(
                    PropertyRoutes.placeOf("lead.router.base-path", context.getEnvironment()),
                    "lead.router.base-path is a plain path. For a prefix with variables, use a group.");
        }
        this.settings = new RouterSettings(
                Objects.requireNonNullElse(site, Site.ROOT),
                properties.style(),
                properties.trailingSlash() == LeadRouterProperties.TrailingSlash.REDIRECT,
                properties.checks().capturedLinks(),
                new Keyring(properties.signing().keys()),
                properties.signing().ignore());
        this.neighbours = SingletonSupplier.of(() -> new Neighbours(context));
        this.annotatedRoutes = SingletonSupplier.of(() -> AnnotatedRoutes.of(context));
        this.conversionService = SingletonSupplier.of(() -> context.containsBean("mvcConversionService")
                ? context.getBean("mvcConversionService", ConversionService.class)
                : ApplicationConversionService.getSharedInstance());
    }

    Neighbours neighbours() {
        return neighbours.get();
    }

    /** Whether the context is a test slice, which lacks most of the application's beans. */
    boolean isSlice() {
        return context.getBeanNamesForType(WebMvcSliceAutoConfiguration.class, false, false).length > 0;
    }

    @Override
    public RouterSettings settings() {
        return settings;
    }

    @Override
    public void declare(Declarations declarations, Problems problems) {
        problems.addAll(propertyProblems);
        new PropertyRoutes(context.getEnvironment(), LeadRouterProperties.keys()).readInto(declarations, problems);
        context.getBeanProvider(RouteConfigurer.class)
                .orderedStream()
                .forEach(configurer -> configurer.configure(new JavaRoutes(declarations, declarations.root())));
    }

    @Override
    public Beans beans() {
        return new ContextBeans(context.getBeanFactory(), isSlice());
    }

    @Override
    public Includes includes() {
        // Not the context's own resolver, which remembers the folders that patterns found.
        return (location, from, problems) -> new RouteFiles(
                        new PathMatchingResourcePatternResolver(context), context.getEnvironment()::resolvePlaceholders)
                .read(location, from, problems);
    }

    @Override
    public ConversionService conversionService() {
        return conversionService.get();
    }

    @Override
    public @Nullable CurrentRequest request() {
        return ServletCurrentRequest.ofThisThread(servletPath);
    }

    @Override
    public RouteTable annotatedRoutes() {
        return annotatedRoutes.get();
    }

    @Override
    public boolean answersElsewhere(String method, DecodedPath path, TableRoute route) {
        return neighbours()
                .wouldTake(
                        method,
                        path,
                        route.path()
                                .catchesInVariable(Objects.requireNonNullElse(
                                        path.after(settings.site().prefixes().basePath()), path)));
    }

    @Override
    public void check(NewTable next, Problems problems) {
        new BeanCheck(context).check(next, problems);
        if (!isSlice()) {
            new RedirectCheck().check(next, problems);
        }
        context.getBeanProvider(TableCheck.class).orderedStream().forEach(check -> check.check(next, problems));
    }
}

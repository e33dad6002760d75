package io.leadrouter.autoconfigure;

import io.leadrouter.RouteConfigurer;
import io.leadrouter.internal.config.beans.ContextBeanLookup;
import io.leadrouter.internal.config.expand.BeanLookup;
import io.leadrouter.internal.config.expand.RouteTableBuilder;
import io.leadrouter.internal.config.model.Declarations;
import io.leadrouter.internal.config.model.IncludeLoader;
import io.leadrouter.internal.config.model.JavaRoutes;
import io.leadrouter.internal.config.yaml.RouteFileLoader;
import io.leadrouter.internal.config.yaml.RoutePropertiesReader;
import io.leadrouter.internal.core.endpoint.Endpoints;
import io.leadrouter.internal.core.link.ArgumentBinding;
import io.leadrouter.internal.core.link.BaseUrl;
import io.leadrouter.internal.core.link.RequestContext;
import io.leadrouter.internal.core.match.RouteMatcher;
import io.leadrouter.internal.core.problem.ProblemCollector;
import io.leadrouter.internal.core.signing.SigningKeys;
import io.leadrouter.internal.core.table.RouteTable;
import io.leadrouter.internal.core.table.TableRoute;
import io.leadrouter.internal.core.url.PathPrefixes;
import io.leadrouter.internal.mvc.annotatedindex.RouteCondition;
import io.leadrouter.internal.mvc.arguments.MvcArgumentBinding;
import io.leadrouter.internal.mvc.arguments.RouteArgumentResolvers;
import io.leadrouter.internal.mvc.coexistence.AnnotatedRoutes;
import io.leadrouter.internal.mvc.coexistence.ApplicationEndpoints;
import io.leadrouter.internal.mvc.coexistence.MappingCatalogue;
import io.leadrouter.internal.mvc.coexistence.OtherHandlerMappings;
import io.leadrouter.internal.mvc.mapping.DispatcherServlets;
import io.leadrouter.internal.mvc.mapping.RouteIntrospector;
import io.leadrouter.internal.mvc.request.ServletRequestContext;
import io.leadrouter.internal.mvc.takeover.MappingTakeover;
import io.leadrouter.internal.router.RedirectValidator;
import io.leadrouter.internal.router.RouterContext;
import io.leadrouter.internal.router.RouterSettings;
import io.leadrouter.internal.router.TableCheck;
import io.leadrouter.internal.router.TableCheckContext;
import io.leadrouter.internal.tools.check.BeanCheck;
import io.leadrouter.internal.tools.webmvctest.AbsentControllers;
import jakarta.servlet.http.HttpServletRequest;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.convert.ApplicationConversionService;
import org.springframework.context.ApplicationContext;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.core.convert.ConversionService;
import org.springframework.core.env.Environment;
import org.springframework.core.io.support.PathMatchingResourcePatternResolver;
import org.springframework.util.function.SingletonSupplier;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerAdapter;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerMapping;

/** A Spring Boot application, as its router sees it. It fetches beans only when they are needed. */
final class ApplicationRouterContext implements RouterContext {

    private final ConfigurableApplicationContext context;
    private final RouterSettings settings;
    private final String servletPath;
    private final boolean partial;
    private final ProblemCollector propertyProblems = new ProblemCollector();
    private final Supplier<OtherHandlerMappings> otherMappings;
    private final MappingTakeover takeover;
    private final AtomicLong takeovers = new AtomicLong();
    private volatile Supplier<RouteTable> annotatedRoutes;
    private volatile boolean hasAllBeans;
    private final ApplicationEndpoints endpoints;
    private final Supplier<ConversionService> conversionService;
    private final ArgumentBinding argumentBinding;
    private final Predicate<Object> servesTable = this::servesTable;

    ApplicationRouterContext(ConfigurableApplicationContext context, LeadRouterProperties properties) {
        this.context = context;
        this.partial = properties.partial();
        Environment environment = context.getEnvironment();
        this.servletPath = PathPrefixes.clean(environment.getProperty("spring.mvc.servlet.path", ""));
        BaseUrl site = propertyProblems.attempt(
                RoutePropertiesReader.placeOf("lead.router.base-url", context.getEnvironment()),
                () -> new BaseUrl(
                        properties.baseUrl(),
                        environment.getProperty("server.servlet.context-path", ""),
                        servletPath,
                        properties.basePath()));
        if (properties.basePath().matches(".*[{}\\[\\]*?#].*")) {
            propertyProblems.add(
                    RoutePropertiesReader.placeOf("lead.router.base-path", context.getEnvironment()),
                    "lead.router.base-path is a plain path. For a prefix with variables, use a group.");
        }
        this.settings = new RouterSettings(
                Objects.requireNonNullElse(site, BaseUrl.ROOT),
                properties.style(),
                properties.trailingSlash() == LeadRouterProperties.TrailingSlash.REDIRECT,
                properties.checks().capturedLinks(),
                new SigningKeys(properties.signing().keys()),
                properties.signing().ignore());
        this.otherMappings = SingletonSupplier.of(() -> new OtherHandlerMappings(context, takeovers));
        this.annotatedRoutes = SingletonSupplier.of(this::readAnnotatedRoutes);
        this.takeover = new MappingTakeover(
                context,
                DispatcherServlets.ANNOTATED_MAPPING,
                settings.baseUrl().prefixes().basePath(),
                new LazyRouteLookup(SingletonSupplier.of(() -> context.getBean(RouteIntrospector.class))),
                this::forgetAnnotatedMethods);
        this.endpoints = new ApplicationEndpoints(
                otherMappings, settings.baseUrl().prefixes().basePath());
        this.conversionService = SingletonSupplier.of(() -> context.containsBean("mvcConversionService")
                ? context.getBean("mvcConversionService", ConversionService.class)
                : ApplicationConversionService.getSharedInstance());
        this.argumentBinding = new MvcArgumentBinding(context, properties.localeParam(), conversionService);
    }

    private RouteTable readAnnotatedRoutes() {
        return AnnotatedRoutes.of(context, isSlice() ? new AbsentControllers(context).mappings() : Map.of());
    }

    private void forgetAnnotatedMethods() {
        annotatedRoutes = SingletonSupplier.of(this::readAnnotatedRoutes);
        takeovers.incrementAndGet();
    }

    MappingTakeover takeover() {
        return takeover;
    }

    /** Lets Spring's mapping list the routes that the properties declare, before the beans exist that the whole table needs. */
    void anticipateTakeover(RequestMappingHandlerMapping mapping) {
        takeover.anticipate(mapping, annotated -> {
            ProblemCollector reportedLater = new ProblemCollector();
            Declarations declarations = new Declarations();
            readProperties(declarations, reportedLater);
            BeanLookup beans =
                    new ContextBeanLookup(context.getBeanFactory(), isSlice(), annotated).withoutCreatingBeans();
            return new RouteTableBuilder(beans, includes(), settings.style(), reportedLater)
                    .build(declarations)
                    .table();
        });
    }

    private void readProperties(Declarations declarations, ProblemCollector problems) {
        if (RoutePropertiesReader.hasProperties(context.getEnvironment())) {
            new RoutePropertiesReader(context.getEnvironment(), LeadRouterProperties.keys())
                    .readInto(declarations, problems);
        }
    }

    MappingCatalogue catalogue() {
        return otherMappings.get().currentCatalogue();
    }

    OtherHandlerMappings otherMappings() {
        return otherMappings.get();
    }

    /** Whether the context is a test slice or is declared partial, and so lacks most of the application's beans. */
    boolean isSlice() {
        return partial || context.getBeanNamesForType(WebMvcSliceAutoConfiguration.class, false, false).length > 0;
    }

    @Override
    public RouterSettings settings() {
        return settings;
    }

    @Override
    public ApplicationContext application() {
        return context;
    }

    @Override
    public void declare(Declarations declarations, ProblemCollector problems) {
        problems.addAll(propertyProblems);
        readProperties(declarations, problems);
        context.getBeanProvider(RouteConfigurer.class)
                .orderedStream()
                .forEach(configurer -> configurer.configure(new JavaRoutes(declarations, declarations.root())));
    }

    @Override
    public BeanLookup beans() {
        return new ContextBeanLookup(context.getBeanFactory(), isSlice(), takeover.annotatedMappings());
    }

    @Override
    public IncludeLoader includes() {
        // Not the context's own resolver, which remembers the folders that patterns found.
        return (location, from, problems) -> new RouteFileLoader(
                        new PathMatchingResourcePatternResolver(context), context.getEnvironment()::resolvePlaceholders)
                .read(location, from, problems);
    }

    @Override
    public ConversionService conversionService() {
        return conversionService.get();
    }

    @Override
    public @Nullable RequestContext request() {
        return ServletRequestContext.ofThisThread(servletPath, servesTable);
    }

    @Override
    public RouteTable annotatedRoutes() {
        return annotatedRoutes.get();
    }

    @Override
    public boolean hasAllBeans() {
        return hasAllBeans;
    }

    @Override
    public Endpoints endpoints(RouteMatcher table) {
        return endpoints.with(table);
    }

    @Override
    public void serve(RouteTable table, Runnable swap) {
        if (!table.routes().isEmpty()) {
            // Routes may come with a reload, to an application that started without any.
            context.getBeansOfType(RequestMappingHandlerAdapter.class, false, false)
                    .values()
                    .forEach(RouteArgumentResolvers::addVariableResolver);
        }
        takeover.follow(table, swap);
    }

    @Override
    public void check(TableCheckContext next, ProblemCollector problems) {
        hasAllBeans = true;
        if (!next.table().routes().isEmpty()) {
            new BeanCheck(context).check(next, problems);
            if (!isSlice()) {
                new RedirectValidator().check(next, problems);
            }
        }
        context.getBeanProvider(TableCheck.class).orderedStream().forEach(check -> check.check(next, problems));
    }

    @Override
    public ArgumentBinding argumentBinding() {
        return argumentBinding;
    }

    private boolean servesTable(Object dispatcherContext) {
        return context.equals(dispatcherContext)
                || context.getBeanProvider(DispatcherServlets.class).stream()
                        .allMatch(servlets -> servlets.servesTable(dispatcherContext));
    }

    /** The introspector needs the router, which needs this context. */
    private record LazyRouteLookup(Supplier<RouteIntrospector> introspector) implements RouteCondition.RouteLookup {

        @Override
        public @Nullable TableRoute route(HttpServletRequest request) {
            return introspector.get().route(request);
        }

        @Override
        public boolean answers(HttpServletRequest request) {
            return introspector.get().answers(request);
        }
    }
}

package io.leadrouter.autoconfigure;

import io.leadrouter.RouteConfigurer;
import io.leadrouter.internal.conditions.SpringConditions;
import io.leadrouter.internal.config.beans.ContextBeanLookup;
import io.leadrouter.internal.config.expand.BeanLookup;
import io.leadrouter.internal.config.expand.RouteTableBuilder;
import io.leadrouter.internal.config.model.Declarations;
import io.leadrouter.internal.config.model.IncludeLoader;
import io.leadrouter.internal.config.model.JavaRoutes;
import io.leadrouter.internal.config.yaml.PlaceholderResolver;
import io.leadrouter.internal.config.yaml.RouteFileLoader;
import io.leadrouter.internal.config.yaml.RoutePropertiesReader;
import io.leadrouter.internal.core.endpoint.Endpoint;
import io.leadrouter.internal.core.endpoint.Endpoints;
import io.leadrouter.internal.core.endpoint.ExampleConditions;
import io.leadrouter.internal.core.link.ArgumentBinding;
import io.leadrouter.internal.core.link.BaseUrl;
import io.leadrouter.internal.core.link.RequestContext;
import io.leadrouter.internal.core.match.RouteMatcher;
import io.leadrouter.internal.core.problem.ProblemCollector;
import io.leadrouter.internal.core.problem.ProblemException;
import io.leadrouter.internal.core.signing.SigningKeys;
import io.leadrouter.internal.core.table.ActionMethod;
import io.leadrouter.internal.core.table.RouteTable;
import io.leadrouter.internal.core.table.TableRoute;
import io.leadrouter.internal.core.template.PathShape;
import io.leadrouter.internal.core.url.DecodedPath;
import io.leadrouter.internal.core.url.PathPrefixes;
import io.leadrouter.internal.mvc.annotatedindex.RouteCondition;
import io.leadrouter.internal.mvc.arguments.MvcArgumentBinding;
import io.leadrouter.internal.mvc.arguments.RouteArgumentResolvers;
import io.leadrouter.internal.mvc.coexistence.AnnotatedRoutes;
import io.leadrouter.internal.mvc.coexistence.ApplicationEndpoints;
import io.leadrouter.internal.mvc.coexistence.MappingCatalogue;
import io.leadrouter.internal.mvc.coexistence.OtherHandlerMappings;
import io.leadrouter.internal.mvc.dispatch.DispatcherServlets;
import io.leadrouter.internal.mvc.dispatch.RouteIntrospector;
import io.leadrouter.internal.mvc.entities.EntityBinder;
import io.leadrouter.internal.mvc.listing.ListedRoutes;
import io.leadrouter.internal.mvc.request.ServletRequestContext;
import io.leadrouter.internal.router.RouterContext;
import io.leadrouter.internal.router.RouterSettings;
import io.leadrouter.internal.router.TableCheckContext;
import jakarta.servlet.http.HttpServletRequest;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.convert.ApplicationConversionService;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.core.convert.ConversionService;
import org.springframework.core.env.ConfigurableEnvironment;
import org.springframework.core.io.support.PathMatchingResourcePatternResolver;
import org.springframework.util.function.SingletonSupplier;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerAdapter;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerMapping;

/** A Spring Boot application, as its router sees it. It fetches beans and builds its parts only when they are needed. */
final class ApplicationRouterContext implements RouterContext {

    final LeadRouterProperties properties;

    private final ConfigurableApplicationContext context;
    private final RouterSettings settings;
    private final String servletPath;
    private final ProblemCollector propertyProblems = new ProblemCollector();
    private final Supplier<OtherHandlerMappings> otherMappings;
    private final ListedRoutes listed;
    private final AtomicLong relistings = new AtomicLong();
    private final Supplier<ApplicationEndpoints> endpoints;
    private final Supplier<ConversionService> conversionService;
    private final Supplier<ArgumentBinding> argumentBinding;
    private final DispatcherServlets dispatcher;
    private final ApplicationChecks checks;
    private final Predicate<Object> servesTable = this::servesTable;
    private volatile Supplier<RouteTable> annotatedRoutes;
    private volatile boolean serving;

    ApplicationRouterContext(ConfigurableApplicationContext context) {
        this.context = context;
        this.properties = LeadRouterProperties.of(context);
        this.servletPath = PathPrefixes.clean(context.getEnvironment().getProperty("spring.mvc.servlet.path", ""));
        this.settings = new RouterSettings(
                readBaseUrl(),
                properties.trustedHosts(),
                properties.style(),
                properties.trailingSlash() == LeadRouterProperties.TrailingSlash.REDIRECT,
                properties.checks().capturedLinks(),
                new SigningKeys(properties.signing().keys()),
                properties.signing().ignore());
        String basePath = settings.baseUrl().prefixes().basePath();
        this.otherMappings = SingletonSupplier.of(() -> new OtherHandlerMappings(context, relistings));
        this.annotatedRoutes = SingletonSupplier.of(this::readAnnotatedRoutes);
        this.listed = new ListedRoutes(
                context,
                DispatcherServlets.ANNOTATED_MAPPING,
                basePath,
                new LazyRouteLookup(ServedRouter.introspectorOf(context)),
                this::forgetAnnotatedMethods);
        this.endpoints = SingletonSupplier.of(() -> new ApplicationEndpoints(context, otherMappings, basePath));
        this.conversionService = SingletonSupplier.of(() -> context.containsBean("mvcConversionService")
                ? context.getBean("mvcConversionService", ConversionService.class)
                : ApplicationConversionService.getSharedInstance());
        this.argumentBinding = SingletonSupplier.of(
                () -> new MvcArgumentBinding(context, properties.localeParam(), conversionService));
        this.dispatcher = new DispatcherServlets(context);
        this.checks = new ApplicationChecks(context, this);
    }

    private BaseUrl readBaseUrl() {
        ConfigurableEnvironment environment = context.getEnvironment();
        if (!properties.basePath().isEmpty() && properties.basePath().matches(".*[{}\\[\\]*?#].*")) {
            propertyProblems.add(
                    RoutePropertiesReader.placeOf("lead.router.base-path", environment),
                    "lead.router.base-path is a plain path. For a prefix with variables, use a group.");
        }
        try {
            return new BaseUrl(
                    properties.baseUrl(),
                    environment.getProperty("server.servlet.context-path", ""),
                    servletPath,
                    properties.basePath());
        } catch (ProblemException bad) {
            propertyProblems.add(RoutePropertiesReader.placeOf("lead.router.base-url", environment), bad);
            return BaseUrl.ROOT;
        }
    }

    private RouteTable readAnnotatedRoutes() {
        return AnnotatedRoutes.of(
                context, isSlice() ? tools().map(DeveloperTools::absentMappings).orElse(Map.of()) : Map.of());
    }

    private void forgetAnnotatedMethods() {
        annotatedRoutes = SingletonSupplier.of(this::readAnnotatedRoutes);
        relistings.incrementAndGet();
    }

    Optional<DeveloperTools> tools() {
        return context.getBeansOfType(DeveloperTools.class, false, false).values().stream()
                .findFirst();
    }

    DispatcherServlets dispatcher() {
        return dispatcher;
    }

    ListedRoutes listed() {
        return listed;
    }

    /** Lets Spring's mapping list the routes that the properties declare, before the beans exist that the whole table needs. */
    void anticipateRoutes(RequestMappingHandlerMapping mapping) {
        listed.anticipate(mapping, annotated -> {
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

    /** Returns what the annotations of each action map, also where routes have taken them over. */
    Function<ActionMethod, List<Endpoint>> annotatedMappings() {
        return listed.annotatedMappings();
    }

    MappingCatalogue catalogue() {
        return otherMappings.get().currentCatalogue();
    }

    OtherHandlerMappings otherMappings() {
        return otherMappings.get();
    }

    /** Whether the context is a test slice or is declared partial, and so lacks most of the application's beans. */
    boolean isSlice() {
        return properties.partial()
                || context.getBeanNamesForType(WebMvcSliceAutoConfiguration.class, false, false).length > 0;
    }

    @Override
    public RouterSettings settings() {
        return settings;
    }

    @Override
    public ConfigurableApplicationContext application() {
        return context;
    }

    @Override
    public void declare(Declarations declarations, ProblemCollector problems) {
        problems.addAll(propertyProblems);
        readProperties(declarations, problems);
        context.getBeanProvider(RouteConfigurer.class)
                .orderedStream()
                .forEach(configurer -> JavaRoutes.declare(configurer, declarations));
    }

    @Override
    public BeanLookup beans() {
        return new ContextBeanLookup(context.getBeanFactory(), isSlice(), listed.annotatedMappings());
    }

    @Override
    public void bindEntities(RouteTable table, ProblemCollector problems) {
        EntityBinder.bind(table, context, this, isSlice(), problems);
    }

    @Override
    public IncludeLoader includes() {
        // Not the context's own resolver, which remembers the folders that patterns found.
        return (location, from, problems) -> new RouteFileLoader(
                        new PathMatchingResourcePatternResolver(context),
                        new PlaceholderResolver(context.getEnvironment()))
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
    public @Nullable ExampleConditions applicationConditions() {
        return context.getBeanFactory().containsSingleton(DispatcherServlets.ANNOTATED_MAPPING)
                ? new SpringConditions(dispatcher::annotated)
                : null;
    }

    @Override
    public Endpoints endpoints(RouteMatcher table) {
        return endpoints.get().with(table);
    }

    @Override
    public void serve(RouteTable table, Runnable swap) {
        if (!table.routes().isEmpty()) {
            // Routes may come with a reload, to an application that started without any.
            context.getBeansOfType(RequestMappingHandlerAdapter.class, false, false)
                    .values()
                    .forEach(RouteArgumentResolvers::addVariableResolver);
        }
        listed.follow(table, swap);
        serving = true;
    }

    @Override
    public boolean isServing() {
        return serving;
    }

    @Override
    public boolean mayHaveHandler(PathShape shape) {
        return otherMappings().listHandler(shape);
    }

    @Override
    public boolean mayHaveOtherHandler(String method, DecodedPath path, @Nullable ActionMethod action) {
        return serving && otherMappings().listOtherHandler(method, path, action);
    }

    @Override
    public void check(TableCheckContext next, ProblemCollector problems) {
        checks.check(next, problems);
    }

    @Override
    public ArgumentBinding argumentBinding() {
        return argumentBinding.get();
    }

    private boolean servesTable(Object dispatcherContext) {
        return context.equals(dispatcherContext)
                || !context.containsBean(DispatcherServlets.ANNOTATED_MAPPING)
                || dispatcher.servesTable(dispatcherContext);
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

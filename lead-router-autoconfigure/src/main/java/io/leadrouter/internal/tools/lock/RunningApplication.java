package io.leadrouter.internal.tools.lock;

import io.leadrouter.internal.core.endpoint.Endpoint;
import io.leadrouter.internal.core.table.ActionMethod;
import io.leadrouter.internal.core.table.Libraries;
import io.leadrouter.internal.core.table.RouteTarget;
import io.leadrouter.internal.inspect.access.Access;
import io.leadrouter.internal.inspect.access.AccessTable;
import io.leadrouter.internal.inspect.access.ApplicationAccess;
import io.leadrouter.internal.inspect.access.ServedFiles;
import io.leadrouter.internal.inspect.access.UrlAccess;
import io.leadrouter.internal.inspect.inputs.ActionInputReader;
import io.leadrouter.internal.mvc.coexistence.MappingCatalogue;
import io.leadrouter.internal.mvc.coexistence.ServletMappings;
import io.leadrouter.internal.mvc.locale.RouteLocaleResolver;
import io.leadrouter.internal.router.RouterContext;
import io.leadrouter.internal.router.RouterSnapshot;
import jakarta.servlet.ServletResponse;
import java.io.OutputStream;
import java.io.Writer;
import java.lang.annotation.Annotation;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.context.ApplicationContext;
import org.springframework.core.annotation.AnnotatedElementUtils;
import org.springframework.core.env.Environment;
import org.springframework.ui.Model;
import org.springframework.util.function.SingletonSupplier;
import org.springframework.web.bind.annotation.ModelAttribute;
import org.springframework.web.bind.annotation.ResponseBody;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.servlet.DispatcherServlet;
import org.springframework.web.servlet.mvc.ParameterizableViewController;

/** What a lock file records of a Spring application beyond its endpoints' paths and conditions. Not thread-safe. */
final class RunningApplication {

    final ApplicationContext context;
    final ServletMappings servlets;
    final ActionInputReader inputs;
    final ServedFiles files;
    private final Supplier<AccessTable> access;
    private final int format;
    private final boolean secured;
    private final Map<List<String>, Object> urlHandlers = new HashMap<>();
    private final @Nullable String localeParameter;

    private RunningApplication(ApplicationContext context, RouterSnapshot snapshot, int format) {
        RouterContext router = snapshot.context();
        List<MappingCatalogue.UrlHandler> mapped = MappingCatalogue.of(context).urlHandlers();
        mapped.forEach(handler -> urlHandlers.put(List.of(handler.beanName(), handler.pattern()), handler.handler()));
        String resolver = DispatcherServlet.LOCALE_RESOLVER_BEAN_NAME;
        this.context = context;
        this.format = format;
        this.secured = new ApplicationAccess(context).isSecured();
        this.access = SingletonSupplier.of(
                () -> format > 2 ? AccessTable.of(snapshot, ApplicationAccess::forLockFile) : AccessTable.of(snapshot));
        this.servlets = new ServletMappings(context);
        this.inputs = format > 2
                ? new ActionInputReader(context, router)
                : ActionInputReader.asInLockFormat2(context, router);
        this.files = new ServedFiles(mapped, context);
        this.localeParameter =
                context.containsBean(resolver) && context.getBean(resolver) instanceof RouteLocaleResolver
                        ? router.argumentBinding().localeParameter()
                        : null;
    }

    /** Returns null for {@code Router.of}. */
    static @Nullable RunningApplication of(RouterSnapshot snapshot, int format) {
        ApplicationContext context = snapshot.context().application();
        return context == null ? null : new RunningApplication(context, snapshot, format);
    }

    /**
     * Returns who may reach an endpoint, as far as the format records it; nothing if no rule and no guard applies. A signature has a
     * field of its own, and format 2 knows no other guard and no detour.
     */
    List<UrlAccess> accessOf(Endpoint endpoint) {
        List<UrlAccess> urls = access.get().of(endpoint).stream()
                .map(url -> format > 2 ? byAnyWay(url) : url)
                .map(url -> url.with(url.access().keepingGuards(guard -> format > 2 && !guard.isSignature())))
                .toList();
        return secured || urls.stream().anyMatch(url -> !url.access().equals(Access.ANYONE)) ? urls : List.of();
    }

    private UrlAccess byAnyWay(UrlAccess direct) {
        List<UrlAccess> ways = access.get().withDetours(direct);
        return ways.size() == 1
                ? direct
                : direct.with(Access.anyOf(ways.stream().map(UrlAccess::access).toList())
                        .simplified());
    }

    /** Returns a request that reaches an endpoint past its rules, if there is one. */
    Optional<UrlAccess> detourTo(Endpoint endpoint) {
        return access.get().of(endpoint).stream()
                .flatMap(direct -> access.get().withDetours(direct).stream().skip(1))
                .findFirst();
    }

    boolean isSecured() {
        return secured;
    }

    List<String> profiles() {
        return Arrays.stream(context.getEnvironment().getActiveProfiles())
                .sorted()
                .toList();
    }

    private @Nullable Object handlerOf(Endpoint endpoint) {
        return endpoint.kind() == Endpoint.Kind.URL_HANDLER
                ? urlHandlers.get(List.of(endpoint.route().place().file(), endpoint.pattern()))
                : null;
    }

    /** Whether it is known only by a class of Spring's or of another library. */
    boolean isOfLibrary(Endpoint endpoint) {
        ActionMethod action = endpoint.actionMethod();
        if (action != null) {
            return Libraries.contain(action.controllerType());
        }
        Object handler = handlerOf(endpoint);
        return handler != null
                && !(handler instanceof String)
                && endpoint.route().answer() instanceof RouteTarget.Other
                && Libraries.contain(handler.getClass());
    }

    /** Whether it is a view controller that only sends an error status, and so has no URL to keep. */
    boolean onlyRefuses(Endpoint endpoint) {
        return handlerOf(endpoint) instanceof ParameterizableViewController view
                && view.getStatusCode() != null
                && view.getStatusCode().isError();
    }

    @Nullable
    String localeParameterOf(Endpoint endpoint) {
        return localeParameter != null
                        && endpoint.kind() == Endpoint.Kind.ROUTE
                        && RedirectTargets.of(endpoint) == null
                        && endpoint.route().positionOf(localeParameter) >= 0
                ? localeParameter
                : null;
    }

    /** Returns null unless the action leaves the name of its view to Spring or to the router. */
    static @Nullable String defaultViewOf(Endpoint endpoint) {
        ActionMethod action = endpoint.actionMethod();
        if (action == null
                || !(endpoint.route().answer() instanceof RouteTarget.Action target)
                || !rendersDefaultView(action)) {
            return null;
        }
        return endpoint.kind() == Endpoint.Kind.ROUTE && endpoint.replacedPattern() == null
                ? RouteTarget.Action.join(target.controller(), '/', target.methodName())
                : LockedEndpoint.VIEW_OF_URL;
    }

    private static boolean rendersDefaultView(ActionMethod action) {
        Method method = action.method();
        Class<?> result = method.getReturnType();
        boolean givesModel = result == void.class
                || Model.class.isAssignableFrom(result)
                || Map.class.isAssignableFrom(result)
                || method.isAnnotationPresent(ModelAttribute.class);
        boolean writesResponse = Arrays.stream(method.getParameterTypes())
                .anyMatch(type -> Stream.of(ServletResponse.class, OutputStream.class, Writer.class)
                        .anyMatch(response -> response.isAssignableFrom(type)));
        return givesModel
                && !(result == void.class && (writesResponse || isAnnotated(action, ResponseStatus.class)))
                && !isAnnotated(action, ResponseBody.class);
    }

    private static boolean isAnnotated(ActionMethod action, Class<? extends Annotation> type) {
        return AnnotatedElementUtils.hasAnnotation(action.controllerType(), type)
                || AnnotatedElementUtils.hasAnnotation(action.method(), type);
    }

    /** Whether Thymeleaf's default resolver has a file for a view. */
    boolean hasView(String name) {
        Environment properties = context.getEnvironment();
        return context.getResource(properties.getProperty("spring.thymeleaf.prefix", "classpath:/templates/")
                        + name
                        + properties.getProperty("spring.thymeleaf.suffix", ".html"))
                .exists();
    }
}

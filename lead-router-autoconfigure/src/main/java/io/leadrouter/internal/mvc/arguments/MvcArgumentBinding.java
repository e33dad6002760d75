package io.leadrouter.internal.mvc.arguments;

import io.leadrouter.internal.core.link.ArgumentBinding;
import io.leadrouter.internal.core.link.BindableField;
import io.leadrouter.internal.core.table.ActionKey;
import io.leadrouter.internal.core.table.ActionMethod;
import io.leadrouter.internal.mvc.entities.ModelMethods;
import io.leadrouter.internal.mvc.locale.RouteLocaleResolver;
import io.leadrouter.internal.mvc.locale.RouteLocales;
import io.leadrouter.internal.mvc.request.MaskedRequest;
import io.leadrouter.internal.mvc.request.ServletRequestContext;
import jakarta.servlet.http.HttpServletRequest;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.PropertyEditorRegistry;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.i18n.LocaleContext;
import org.springframework.context.i18n.LocaleContextHolder;
import org.springframework.context.i18n.SimpleLocaleContext;
import org.springframework.core.MethodParameter;
import org.springframework.core.convert.ConversionService;
import org.springframework.util.ClassUtils;
import org.springframework.util.StringUtils;
import org.springframework.util.function.SingletonSupplier;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.method.ControllerAdviceBean;
import org.springframework.web.method.annotation.ModelAttributeMethodProcessor;
import org.springframework.web.method.annotation.RequestParamMapMethodArgumentResolver;
import org.springframework.web.method.annotation.RequestParamMethodArgumentResolver;
import org.springframework.web.method.support.HandlerMethodArgumentResolver;
import org.springframework.web.servlet.DispatcherServlet;
import org.springframework.web.servlet.mvc.method.annotation.PathVariableMethodArgumentResolver;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerAdapter;

/** Asks Spring MVC's own beans how they bind a request to an action, each only once a link needs it. Thread-safe. */
public final class MvcArgumentBinding implements ArgumentBinding {

    private static final String ADAPTER = "requestMappingHandlerAdapter";

    private final ConfigurableApplicationContext context;
    private final String localeParameter;
    private final Supplier<List<HandlerMethodArgumentResolver>> resolvers;
    private final Supplier<Optional<RouteLocaleResolver>> routeLocales;
    private final InitBinderEditors editors;
    private final ArgumentBinding springData;
    private final Map<ActionKey, Predicate<String>> readers = new ConcurrentHashMap<>();
    private volatile boolean ready;

    public MvcArgumentBinding(
            ConfigurableApplicationContext context, String localeParameter, Supplier<ConversionService> conversion) {
        this.context = context;
        this.localeParameter = localeParameter;
        this.resolvers = SingletonSupplier.of(() -> context.containsBean(ADAPTER)
                        && context.getBean(ADAPTER) instanceof RequestMappingHandlerAdapter adapter
                ? Objects.requireNonNullElse(adapter.getArgumentResolvers(), List.of())
                : List.of());
        this.routeLocales = SingletonSupplier.of(() -> Optional.ofNullable(
                context.containsBean(DispatcherServlet.LOCALE_RESOLVER_BEAN_NAME)
                                && context.getBean(DispatcherServlet.LOCALE_RESOLVER_BEAN_NAME)
                                        instanceof RouteLocaleResolver resolver
                        ? resolver
                        : null));
        this.editors = new InitBinderEditors(context, conversion);
        this.springData = ClassUtils.isPresent(
                        "org.springframework.data.domain.Pageable", MvcArgumentBinding.class.getClassLoader())
                ? SpringDataArguments.in(context, resolvers)
                : ArgumentBinding.NONE;
    }

    @Override
    public boolean isReady() {
        if (!ready && (context.isRunning() || context.getBeanFactory().containsSingleton(ADAPTER))) {
            ready = true;
        }
        return ready;
    }

    @Override
    public Source sourceOf(MethodParameter parameter) {
        HandlerMethodArgumentResolver resolver = resolvers.get().stream()
                .filter(each -> each.supportsParameter(parameter))
                .findFirst()
                .orElse(null);
        if (resolver instanceof PathVariableMethodArgumentResolver
                || resolver instanceof RequestParamMethodArgumentResolver) {
            return Source.NAMED_VALUE;
        }
        return resolver instanceof RequestParamMapMethodArgumentResolver
                ? Source.ALL_PARAMETERS
                : resolver instanceof ModelAttributeMethodProcessor ? Source.MODEL_ATTRIBUTE : Source.OTHER;
    }

    @Override
    public PropertyEditorRegistry editors(ActionMethod action, String objectName) {
        return editors.of(action, objectName);
    }

    @Override
    public @Nullable Map<String, List<String>> queryOf(String name, Object value, @Nullable ActionMethod action) {
        return springData.queryOf(name, value, action);
    }

    @Override
    public Predicate<String> parametersReadBy(ActionMethod action) {
        return readers.computeIfAbsent(action.key(), first -> {
            List<ActionMethod> methods = new ArrayList<>(
                    new ModelMethods(ControllerAdviceBean.findAnnotatedBeans(context)).of(action.controllerType()));
            methods.add(action);
            return methods.stream()
                    .flatMap(method -> method.arguments().stream().map(argument -> parametersReadBy(method, argument)))
                    .reduce(name -> false, Predicate::or);
        });
    }

    private Predicate<String> parametersReadBy(ActionMethod method, MethodParameter argument) {
        return switch (sourceOf(argument)) {
            case ALL_PARAMETERS -> name -> true;
            case NAMED_VALUE -> {
                RequestParam named = argument.getParameterAnnotation(RequestParam.class);
                String own = named == null || named.name().isEmpty()
                        ? String.valueOf(argument.getParameterName())
                        : named.name();
                yield argument.hasParameterAnnotation(PathVariable.class) ? name -> false : own::equals;
            }
            case MODEL_ATTRIBUTE -> {
                Set<String> fields = BindableField.allOf(
                                argument.nestedIfOptional().getNestedParameterType())
                        .keySet();
                yield name -> MaskedRequest.bindsToAny(name, fields);
            }
            case OTHER -> springData.pagingParameters(method, argument)::contains;
        };
    }

    @Override
    public Set<String> pagingParameters(ActionMethod action, MethodParameter argument) {
        return springData.pagingParameters(action, argument);
    }

    @Override
    public boolean isEntity(Class<?> type) {
        return springData.isEntity(type);
    }

    @Override
    public @Nullable Object idOf(Object entity) {
        return springData.idOf(entity);
    }

    @Override
    public String localeParameter() {
        return localeParameter;
    }

    @Override
    public Locale localeOf(@Nullable Object parameterValue) {
        HttpServletRequest request = ServletRequestContext.currentRequest();
        RouteLocaleResolver resolver = routeLocales.get().orElse(null);
        Locale ofRoute = resolver == null ? null : RouteLocales.parse(parameterValue);
        if (ofRoute != null) {
            return ofRoute;
        }
        if (resolver != null && request != null) {
            // The current page may have its locale from its own route, which the next request does not see.
            return resolver.resolveWithoutRoute(request);
        }
        // The dispatcher's locale context asks its request, which a task may have outlived.
        LocaleContext ofThread = LocaleContextHolder.getLocaleContext();
        Locale locale = ofThread != null && (request != null || ofThread instanceof SimpleLocaleContext)
                ? ofThread.getLocale()
                : null;
        return Objects.requireNonNullElseGet(
                locale,
                () -> Objects.requireNonNullElse(
                        StringUtils.parseLocale(context.getEnvironment().getProperty("spring.web.locale", "")),
                        Locale.ENGLISH));
    }
}

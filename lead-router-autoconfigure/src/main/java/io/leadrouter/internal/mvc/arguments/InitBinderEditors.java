package io.leadrouter.internal.mvc.arguments;

import io.leadrouter.internal.core.table.ActionMethod;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;
import org.springframework.aop.support.AopUtils;
import org.springframework.beans.PropertyEditorRegistry;
import org.springframework.context.ApplicationContext;
import org.springframework.context.i18n.LocaleContextHolder;
import org.springframework.core.MethodIntrospector;
import org.springframework.core.annotation.AnnotatedElementUtils;
import org.springframework.core.convert.ConversionService;
import org.springframework.util.ObjectUtils;
import org.springframework.util.ReflectionUtils;
import org.springframework.util.function.SingletonSupplier;
import org.springframework.web.bind.ServletRequestDataBinder;
import org.springframework.web.bind.WebDataBinder;
import org.springframework.web.bind.annotation.InitBinder;
import org.springframework.web.method.ControllerAdviceBean;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerAdapter;

/** Runs the {@code @InitBinder} methods that apply to an action, for the editors and formatters that they register. Thread-safe. */
final class InitBinderEditors {

    private static final Log LOG = LogFactory.getLog(InitBinderEditors.class);

    private final ApplicationContext context;
    private final Supplier<ConversionService> conversion;
    private final Supplier<List<ControllerAdviceBean>> advice;
    private final Map<Class<?>, Set<Method>> methods = new ConcurrentHashMap<>();

    InitBinderEditors(ApplicationContext context, Supplier<ConversionService> conversion) {
        this.context = context;
        this.conversion = conversion;
        this.advice = SingletonSupplier.of(() -> ControllerAdviceBean.findAnnotatedBeans(context));
    }

    /** As in a request, the controller's own methods run last. */
    PropertyEditorRegistry of(ActionMethod action, String objectName) {
        WebDataBinder binder = new ServletRequestDataBinder(null, objectName);
        binder.setConversionService(conversion.get());
        for (ControllerAdviceBean bean : advice.get()) {
            if (bean.getBeanType() != null && bean.isApplicableToBeanType(action.controllerType())) {
                run(bean.getBeanType(), bean::resolveBean, binder);
            }
        }
        run(action.controllerType(), () -> context.getBean(action.beanName()), binder);
        return binder;
    }

    private void run(Class<?> type, Supplier<Object> bean, WebDataBinder binder) {
        for (Method method : methods.computeIfAbsent(
                type,
                absent -> MethodIntrospector.selectMethods(type, RequestMappingHandlerAdapter.INIT_BINDER_METHODS))) {
            String[] names = Objects.requireNonNull(
                            AnnotatedElementUtils.findMergedAnnotation(method, InitBinder.class))
                    .value();
            if (names.length > 0 && !ObjectUtils.containsElement(names, binder.getObjectName())) {
                continue;
            }
            try {
                Object target = bean.get();
                Method invocable = AopUtils.selectInvocableMethod(method, target.getClass());
                ReflectionUtils.makeAccessible(invocable);
                ReflectionUtils.invokeMethod(
                        invocable,
                        target,
                        Arrays.stream(method.getParameterTypes())
                                .map(parameter -> argument(parameter, binder))
                                .toArray());
            } catch (RuntimeException needsItsRequest) {
                LOG.debug("Links are written without the editors of " + method, needsItsRequest);
            }
        }
    }

    /** The request that will follow the link does not exist yet, so nothing of it can be passed. */
    private static @Nullable Object argument(Class<?> type, WebDataBinder binder) {
        return type.isInstance(binder) ? binder : type == Locale.class ? LocaleContextHolder.getLocale() : null;
    }
}

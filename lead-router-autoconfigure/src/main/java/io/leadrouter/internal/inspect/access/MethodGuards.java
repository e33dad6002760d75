package io.leadrouter.internal.inspect.access;

import io.leadrouter.internal.core.reflect.PrivateMember;
import io.leadrouter.internal.core.table.ActionMethod;
import io.leadrouter.internal.mvc.entities.ModelMethods;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.aopalliance.intercept.MethodInvocation;
import org.jspecify.annotations.Nullable;
import org.springframework.aop.Advisor;
import org.springframework.aop.PointcutAdvisor;
import org.springframework.aop.framework.Advised;
import org.springframework.aop.framework.AopProxyUtils;
import org.springframework.aop.scope.ScopedProxyUtils;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.context.ApplicationContext;
import org.springframework.core.annotation.MergedAnnotations;
import org.springframework.objenesis.SpringObjenesis;
import org.springframework.security.access.annotation.Secured;
import org.springframework.security.access.prepost.PostAuthorize;
import org.springframework.security.access.prepost.PreAuthorize;
import org.springframework.security.authorization.method.AuthorizationAdvisor;
import org.springframework.security.authorization.method.AuthorizationManagerBeforeMethodInterceptor;
import org.springframework.security.authorization.method.Jsr250AuthorizationManager;
import org.springframework.security.authorization.method.PostAuthorizeAuthorizationManager;
import org.springframework.security.authorization.method.PreAuthorizeAuthorizationManager;
import org.springframework.security.authorization.method.SecuredAuthorizationManager;
import org.springframework.security.core.Authentication;
import org.springframework.security.util.SimpleMethodInvocation;
import org.springframework.util.ClassUtils;
import org.springframework.web.method.ControllerAdviceBean;

/**
 * The method security around one action: the advice that really applies to it, or to a {@code @ModelAttribute} method that runs
 * before it. Spring Security's managers are asked without their interceptors, which would publish each denial.
 */
final class MethodGuards {

    /** Each annotation that restricts access, with the manager that reads it. */
    private static final Map<String, Class<?>> ANNOTATIONS = new TreeMap<>(Map.of(
            PreAuthorize.class.getName(),
            PreAuthorizeAuthorizationManager.class,
            PostAuthorize.class.getName(),
            PostAuthorizeAuthorizationManager.class,
            Secured.class.getName(),
            SecuredAuthorizationManager.class,
            "jakarta.annotation.security.RolesAllowed",
            Jsr250AuthorizationManager.class,
            "jakarta.annotation.security.DenyAll",
            Jsr250AuthorizationManager.class));

    /** Advice that changes values, and refuses nobody. */
    private static final List<String> FILTERING = List.of(
            "PreFilterAuthorizationMethodInterceptor",
            "PostFilterAuthorizationMethodInterceptor",
            "AuthorizeReturnObjectMethodInterceptor");

    /**
     * @param manager an {@code AuthorizationManager}, or advice that cannot be looked into
     * @param hasBean whether the call is on the real bean
     */
    private record Guard(Object manager, MethodInvocation call, boolean runsBefore, boolean hasBean) {}

    /**
     * What all controllers of an application share.
     *
     * @param advisors those of method security that the proxy of a new bean gets
     */
    record Shared(List<Advisor> advisors, List<ControllerAdviceBean> advice) {

        static Shared of(ApplicationContext context) {
            List<Advisor> advisors = context.getBeansOfType(Advisor.class, false, false).values().stream()
                    .filter(MethodGuards::isSecurity)
                    .toList();
            return new Shared(
                    advisors, advisors.isEmpty() ? List.of() : ControllerAdviceBean.findAnnotatedBeans(context));
        }
    }

    private final List<Guard> guards = new ArrayList<>();

    /** Sentences on the action's annotations that guard nothing. */
    final List<String> withoutEffect = new ArrayList<>();

    MethodGuards(ApplicationContext context, Shared shared, ActionMethod action) {
        Class<?> type = action.controllerType();
        Object target = isAtHand(context, action.beanName()) ? context.getBean(action.beanName()) : null;
        List<Advisor> advisors = new ArrayList<>(target == null ? shared.advisors() : List.of());
        for (Object layer = target; layer != null; layer = AopProxyUtils.getSingletonTarget(layer)) {
            advisors.addAll(layer instanceof Advised proxy ? List.of(proxy.getAdvisors()) : List.of());
            target = layer;
        }
        add(advisors, target, type, action.method());
        for (String annotation : annotationsOf(action)) {
            if (isWoven(context) || !context.containsBean(action.beanName())) {
                guards.add(new Guard(annotation, call(target, action.method()), false, false));
            } else if (guards.stream()
                    .noneMatch(guard -> Objects.requireNonNull(ANNOTATIONS.get(annotation))
                                    .isInstance(guard.manager())
                            || !ANNOTATIONS.containsValue(guard.manager().getClass()))) {
                withoutEffect.add("@" + ClassUtils.getShortName(annotation) + " has no effect, since "
                        + whyUnguarded(annotation, action.method()) + ".");
            }
        }
        if (!advisors.isEmpty() || !shared.advice().isEmpty()) {
            for (ActionMethod model : new ModelMethods(shared.advice()).of(type)) {
                if (model.controllerType() == type) {
                    add(advisors, target, type, model.method());
                } else {
                    add(shared.advisors(), null, model.controllerType(), model.method());
                }
            }
        }
    }

    /** A controller of a request or a session cannot be fetched here, and a lazy one is not to be made for a question. */
    private static boolean isAtHand(ApplicationContext context, String name) {
        boolean waiting = context.getAutowireCapableBeanFactory() instanceof ConfigurableListableBeanFactory beans
                && beans.containsBeanDefinition(name)
                && beans.getBeanDefinition(name).isLazyInit()
                && !beans.containsSingleton(name);
        return !waiting
                && context.containsBean(name)
                && context.isSingleton(name)
                && !context.containsBean(ScopedProxyUtils.getTargetBeanName(name));
    }

    private static boolean isSecurity(Advisor advisor) {
        Object advice = advisor.getAdvice();
        return advice instanceof AuthorizationAdvisor
                || advice.getClass().getName().startsWith("org.springframework.security.");
    }

    /** With AspectJ the guards are in the class files, and there is no proxy to look at. */
    private static boolean isWoven(ApplicationContext context) {
        return Stream.of("preAuthorizeAspect$0", "securedAspect$0", "annotationSecurityAspect$0")
                .anyMatch(context::containsBean);
    }

    private static List<String> annotationsOf(ActionMethod action) {
        return ANNOTATIONS.keySet().stream()
                .filter(name -> isOn(name, action.method(), action.controllerType()))
                .toList();
    }

    private static boolean isOn(String annotation, Method method, Class<?> type) {
        return Stream.of(method, type)
                .anyMatch(element -> MergedAnnotations.from(element, MergedAnnotations.SearchStrategy.TYPE_HIERARCHY)
                        .isPresent(annotation));
    }

    private static boolean isIntercepted(Method method) {
        return (method.getModifiers() & (Modifier.FINAL | Modifier.PRIVATE | Modifier.STATIC)) == 0;
    }

    private static String whyUnguarded(String annotation, Method method) {
        if (!isIntercepted(method)) {
            return "no proxy intercepts a final, private or static method";
        }
        if (!isOn(annotation, method, method.getDeclaringClass())) {
            return "the method is inherited from " + method.getDeclaringClass().getSimpleName()
                    + ", which lacks it. Override the method, or annotate it there";
        }
        if (annotation.startsWith("jakarta.")) {
            return "no method security reads it. Use @EnableMethodSecurity(jsr250Enabled = true)";
        }
        return "no method security reads it. Use @EnableMethodSecurity"
                + (annotation.equals(Secured.class.getName()) ? "(securedEnabled = true)" : "");
    }

    private void add(List<Advisor> advisors, @Nullable Object target, Class<?> type, Method method) {
        for (Advisor advisor : isIntercepted(method) ? advisors : List.<Advisor>of()) {
            Object advice = advisor.getAdvice();
            boolean applies = isSecurity(advisor)
                    && (!(advisor instanceof PointcutAdvisor pointed)
                            || (pointed.getPointcut().getClassFilter().matches(type)
                                    && pointed.getPointcut().getMethodMatcher().matches(method, type)));
            if (applies) {
                Supplier<?> deferred = PrivateMember.DELEGATE.in(advice, Supplier.class);
                Object interceptor = deferred == null ? advice : deferred.get();
                Object manager = Objects.requireNonNullElse(
                        PrivateMember.AUTHORIZATION_MANAGER.in(interceptor, Object.class), interceptor);
                Guard guard = new Guard(
                        ManagerReader.unwrap(manager),
                        call(Objects.requireNonNullElseGet(target, () -> standIn(type)), method),
                        interceptor instanceof AuthorizationManagerBeforeMethodInterceptor,
                        target != null);
                if (FILTERING.stream().noneMatch(name -> Internals.is(interceptor, name))
                        && (method.getDeclaringClass() == type || findsAnnotation(guard))) {
                    guards.add(guard);
                }
            }
        }
    }

    /** The annotation of a class brings the advice to each method that it inherits, but the manager may not find it from there. */
    private static boolean findsAnnotation(Guard guard) {
        Object manager = guard.manager();
        try {
            if (manager instanceof PreAuthorizeAuthorizationManager
                    || manager instanceof PostAuthorizeAuthorizationManager) {
                return !expressionOf(guard).isEmpty();
            }
            return !ANNOTATIONS.containsValue(manager.getClass())
                    || ManagerReader.ask(manager, () -> ManagerReader.USER, guard.call()) != null;
        } catch (RuntimeException unreadable) {
            return true;
        }
    }

    /** An instance whose constructor has not run. Only its class is looked at. */
    private static Object standIn(Class<?> type) {
        return new SpringObjenesis().newInstance(type);
    }

    private static MethodInvocation call(@Nullable Object target, Method method) {
        return new SimpleMethodInvocation(target, method, new Object[method.getParameterCount()]);
    }

    Access access(ManagerReader managers) {
        return Access.allOf(guards.stream()
                .map(guard ->
                        guard.runsBefore() ? managers.read(guard.manager(), guard.call()) : unreadable(guard, managers))
                .toList());
    }

    private static Access unreadable(Guard guard, ManagerReader managers) {
        return guard.manager() instanceof PostAuthorizeAuthorizationManager
                ? unreadable(guard)
                : managers.custom(guard.manager(), guard.call());
    }

    private static Access unreadable(Guard guard) {
        return guard.manager() instanceof PostAuthorizeAuthorizationManager
                ? Access.custom("result", expressionOf(guard))
                : Access.custom("", Internals.identity(guard.manager()));
    }

    private static String expressionOf(Guard guard) {
        return RuleExpression.of(guard.manager(), () -> ManagerReader.USER, guard.call())
                .text();
    }

    /** Asks the real rules about one user. Returns anyone, nobody, or a custom rule where the action's arguments decide. */
    Access evaluate(Supplier<Authentication> user) {
        Access all = Access.ANYONE;
        for (Guard guard : guards) {
            all = all.equals(Access.NOBODY) ? all : all.and(evaluate(guard, user));
        }
        return all;
    }

    private static Access evaluate(Guard guard, Supplier<Authentication> user) {
        if (guard.manager() instanceof PreAuthorizeAuthorizationManager
                || guard.manager() instanceof PostAuthorizeAuthorizationManager) {
            return RuleExpression.of(guard.manager(), user, guard.call())
                    .evaluate(guard.hasBean() ? Set.of("returnObject") : Set.of("returnObject", "this"));
        }
        if (!guard.runsBefore()) {
            return unreadable(guard);
        }
        return ManagerReader.isGranted(ManagerReader.ask(guard.manager(), user, withoutArguments(guard.call())))
                ? Access.ANYONE
                : Access.NOBODY;
    }

    /** Returns a call that throws where a manager reads its arguments, rather than let it judge by nulls. */
    static MethodInvocation withoutArguments(MethodInvocation call) {
        return new SimpleMethodInvocation(call.getThis(), call.getMethod()) {
            @Override
            public Object[] getArguments() {
                throw new UnsupportedOperationException("A link has no arguments yet.");
            }
        };
    }
}

package io.leadrouter.internal.tools.access;

import io.leadrouter.internal.core.table.ActionMethod;
import io.leadrouter.internal.tools.inputs.ModelMethods;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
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
import org.springframework.context.ApplicationContext;
import org.springframework.core.annotation.AnnotatedElementUtils;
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

    /** @param manager an {@code AuthorizationManager}, or advice that cannot be looked into */
    private record Guard(Object manager, MethodInvocation call, boolean runsBefore) {}

    private final List<Guard> guards = new ArrayList<>();

    /** Sentences on the action's annotations that guard nothing. */
    final List<String> withoutEffect = new ArrayList<>();

    MethodGuards(ApplicationContext context, ActionMethod action) {
        Class<?> type = action.controllerType();
        boolean singleton = context.containsBean(action.beanName())
                && context.isSingleton(action.beanName())
                && !context.containsBean(ScopedProxyUtils.getTargetBeanName(action.beanName()));
        Object bean = singleton ? context.getBean(action.beanName()) : null;
        Object target = bean == null ? null : Objects.requireNonNullElse(AopProxyUtils.getSingletonTarget(bean), bean);
        List<Advisor> advisors = bean == null ? advisorsOfNewBeans(context) : advisorsOf(bean);
        add(advisors, target, type, action.method());
        for (String annotation : annotationsOf(action)) {
            if (isWoven(context) || !context.containsBean(action.beanName())) {
                guards.add(new Guard(annotation, call(target, action.method()), false));
            } else if (guards.stream()
                    .noneMatch(guard -> Objects.requireNonNull(ANNOTATIONS.get(annotation))
                                    .isInstance(guard.manager())
                            || !ANNOTATIONS.containsValue(guard.manager().getClass()))) {
                withoutEffect.add("@" + ClassUtils.getShortName(annotation) + " has no effect, since "
                        + whyUnguarded(annotation, action.method()) + ".");
            }
        }
        if (!advisors.isEmpty()) {
            new ModelMethods(List.of()).of(type).forEach(model -> add(advisors, target, type, model.method()));
        }
    }

    private static List<Advisor> advisorsOf(Object bean) {
        return bean instanceof Advised proxy ? List.of(proxy.getAdvisors()) : List.of();
    }

    /** A controller of a request or a session cannot be fetched here, so these are the advisors that its proxy will get. */
    private static List<Advisor> advisorsOfNewBeans(ApplicationContext context) {
        return List.copyOf(context.getBeansOfType(Advisor.class, false, false).values());
    }

    /** With AspectJ the guards are in the class files, and there is no proxy to look at. */
    private static boolean isWoven(ApplicationContext context) {
        return Stream.of("preAuthorizeAspect$0", "securedAspect$0", "annotationSecurityAspect$0")
                .anyMatch(context::containsBean);
    }

    private static List<String> annotationsOf(ActionMethod action) {
        return ANNOTATIONS.keySet().stream()
                .filter(name -> Stream.of(action.method(), action.controllerType())
                        .anyMatch(element -> MergedAnnotations.from(
                                        element, MergedAnnotations.SearchStrategy.TYPE_HIERARCHY)
                                .isPresent(name)))
                .toList();
    }

    private static boolean isIntercepted(Method method) {
        return (method.getModifiers() & (Modifier.FINAL | Modifier.PRIVATE | Modifier.STATIC)) == 0;
    }

    private static String whyUnguarded(String annotation, Method method) {
        if (!isIntercepted(method)) {
            return "no proxy intercepts a final, private or static method";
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
            boolean applies = (advice instanceof AuthorizationAdvisor
                            || advice.getClass().getName().startsWith("org.springframework.security."))
                    && (!(advisor instanceof PointcutAdvisor pointed)
                            || (pointed.getPointcut().getClassFilter().matches(type)
                                    && pointed.getPointcut().getMethodMatcher().matches(method, type)));
            if (applies) {
                Supplier<?> deferred = Internals.field(advice, "delegate", Supplier.class);
                Object interceptor = deferred == null ? advice : deferred.get();
                Object manager = Objects.requireNonNullElse(
                        Internals.field(interceptor, "authorizationManager", Object.class), interceptor);
                if (FILTERING.stream().noneMatch(name -> Internals.is(interceptor, name))) {
                    boolean readable = interceptor instanceof AuthorizationManagerBeforeMethodInterceptor;
                    guards.add(new Guard(
                            ManagerReader.unwrap(manager),
                            call(Objects.requireNonNullElseGet(target, () -> standIn(type)), method),
                            readable));
                }
            }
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
                .map(guard -> guard.runsBefore() ? managers.read(guard.manager(), guard.call()) : unreadable(guard))
                .toList());
    }

    private static Access unreadable(Guard guard) {
        PostAuthorize after =
                AnnotatedElementUtils.findMergedAnnotation(guard.call().getMethod(), PostAuthorize.class);
        return guard.manager() instanceof PostAuthorizeAuthorizationManager
                ? Access.custom("result", after == null ? "" : after.value())
                : Access.custom("", Internals.identity(guard.manager()));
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
        if (!guard.runsBefore()) {
            return unreadable(guard);
        }
        if (guard.manager() instanceof PreAuthorizeAuthorizationManager) {
            return RuleExpression.of(guard.manager(), user, guard.call()).evaluate();
        }
        MethodInvocation withoutArguments =
                new SimpleMethodInvocation(guard.call().getThis(), guard.call().getMethod()) {
                    @Override
                    public Object[] getArguments() {
                        throw new UnsupportedOperationException("A link has no arguments yet.");
                    }
                };
        return ManagerReader.isGranted(ManagerReader.ask(guard.manager(), user, withoutArguments))
                ? Access.ANYONE
                : Access.NOBODY;
    }
}

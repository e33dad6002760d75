package io.leadrouter.internal.inspect.check;

import io.leadrouter.internal.config.beans.CachingRouteResolver;
import io.leadrouter.internal.core.problem.ProblemCollector;
import io.leadrouter.internal.core.problem.ProblemException;
import io.leadrouter.internal.core.table.ActionMethod;
import io.leadrouter.internal.core.table.TableRoute;
import io.leadrouter.internal.router.TableCheck;
import io.leadrouter.internal.router.TableCheckContext;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Proxy;
import java.util.Objects;
import org.springframework.beans.factory.BeanFactory;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.beans.factory.config.SmartInstantiationAwareBeanPostProcessor;
import org.springframework.beans.factory.support.AbstractBeanFactory;
import org.springframework.context.ApplicationContext;
import org.springframework.util.ClassUtils;

/** What can be checked only once the beans exist: proxies around actions, and the names of caches. */
public final class BeanCheck implements TableCheck {

    private final BeanFactory beans;

    public BeanCheck(BeanFactory beans) {
        this.beans = beans;
    }

    @Override
    public void check(TableCheckContext next, ProblemCollector problems) {
        for (TableRoute route : next.table().routes()) {
            ActionMethod action = route.actionMethod();
            if (action != null) {
                problems.check(route.place(), () -> checkProxy(route, action));
            }
            if (route.options().resolver() instanceof CachingRouteResolver cached) {
                problems.attempt(route.place(), cached.cache());
            }
        }
    }

    private void checkProxy(TableRoute route, ActionMethod action) {
        Class<?> type = servedType(action);
        Method method = action.method();
        if (Proxy.isProxyClass(type)) {
            if (!ClassUtils.hasMethod(type, method.getName(), method.getParameterTypes())) {
                throw new ProblemException(
                        route.target()
                                + " is in none of the interfaces of its controller's proxy. Add it to one, or proxy the class with spring.aop.proxy-target-class=true.");
            }
        } else if (type != ClassUtils.getUserClass(type) && !isOverridable(method, type)) {
            throw new ProblemException(
                    route.target()
                            + " is private or static, or is not visible in its controller's package, but the controller is behind a proxy. The call would skip @PreAuthorize, @Transactional and the like. Make it public.");
        } else if (Modifier.isFinal(method.getModifiers()) && type != ClassUtils.getUserClass(type)) {
            throw new ProblemException(
                    route.target()
                            + " is final, but its controller is behind a proxy. The call would skip @PreAuthorize, @Transactional and the like. Remove 'final'.");
        }
    }

    private static boolean isOverridable(Method method, Class<?> proxy) {
        int modifiers = method.getModifiers();
        return !Modifier.isStatic(modifiers)
                && !Modifier.isPrivate(modifiers)
                && (Modifier.isPublic(modifiers)
                        || Modifier.isProtected(modifiers)
                        || method.getDeclaringClass().getPackageName().equals(proxy.getPackageName()));
    }

    /** The class of the object that requests will reach. A lazy or prototype controller is not created to find out. */
    private Class<?> servedType(ActionMethod action) {
        Class<?> type = Objects.requireNonNullElse(beans.getType(action.beanName()), action.controllerType());
        BeanFactory factory =
                beans instanceof ApplicationContext context ? context.getAutowireCapableBeanFactory() : beans;
        if (factory instanceof AbstractBeanFactory own && !own.containsSingleton(action.beanName())) {
            for (BeanPostProcessor processor : own.getBeanPostProcessors()) {
                // Stops at the first proxy, since Spring's later processors answer with the bean's own class again.
                if (type == action.controllerType()
                        && processor instanceof SmartInstantiationAwareBeanPostProcessor proxying) {
                    type = proxying.determineBeanType(type, action.beanName());
                }
            }
        }
        return type;
    }
}

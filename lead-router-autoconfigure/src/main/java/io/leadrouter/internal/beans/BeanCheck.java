package io.leadrouter.internal.beans;

import io.leadrouter.internal.check.TableCheck;
import io.leadrouter.internal.expand.TableBuilder;
import io.leadrouter.internal.problem.Problems;
import io.leadrouter.internal.table.ActionMethod;
import io.leadrouter.internal.table.RouteTable;
import io.leadrouter.internal.table.TableRoute;
import java.lang.reflect.Modifier;
import java.util.function.Supplier;
import org.springframework.aop.support.AopUtils;
import org.springframework.beans.factory.BeanFactory;
import org.springframework.util.ClassUtils;

/** What can be checked only once the beans exist: proxies around actions, and the names of caches. */
public final class BeanCheck implements TableCheck {

    private final BeanFactory beans;

    public BeanCheck(BeanFactory beans) {
        this.beans = beans;
    }

    @Override
    public void check(TableBuilder.Built built, Supplier<RouteTable> annotated, Problems problems) {
        for (TableRoute route : built.table().routes()) {
            ActionMethod action = route.actionMethod();
            if (action != null && Modifier.isFinal(action.method().getModifiers()) && isBehindProxy(action)) {
                problems.add(
                        route.place(),
                        route.target()
                                + " is final, but its controller is behind a proxy. The call would skip @PreAuthorize, @Transactional and the like. Remove 'final'.");
            }
            if (route.handling().resolver() instanceof CachedResolver cached) {
                problems.attempt(route.place(), cached.cache());
            }
        }
    }

    private boolean isBehindProxy(ActionMethod action) {
        Class<?> type = beans.getType(action.beanName());
        boolean enhanced = type != null && type != ClassUtils.getUserClass(type);
        return enhanced
                || (beans.isSingleton(action.beanName()) && AopUtils.isCglibProxy(beans.getBean(action.beanName())));
    }
}

package io.leadrouter.internal.tools.check;

import io.leadrouter.internal.core.problem.ProblemCollector;
import io.leadrouter.internal.core.table.TableRoute;
import io.leadrouter.internal.mvc.locale.RouteLocaleResolver;
import io.leadrouter.internal.router.TableCheck;
import io.leadrouter.internal.router.TableCheckContext;
import org.springframework.beans.factory.BeanFactory;
import org.springframework.util.ClassUtils;
import org.springframework.web.servlet.DispatcherServlet;

/** Reports a locale in a route's URL that the application's {@code LocaleResolver} does not read. */
public record LocaleResolverCheck(BeanFactory beans, String parameter) implements TableCheck {

    @Override
    public void check(TableCheckContext next, ProblemCollector problems) {
        TableRoute route = next.table().routes().stream()
                .filter(each -> each.positionOf(parameter) >= 0)
                .findFirst()
                .orElse(null);
        String name = DispatcherServlet.LOCALE_RESOLVER_BEAN_NAME;
        Object resolver = route != null && beans.containsBean(name) ? beans.getBean(name) : null;
        if (route != null && resolver != null && !(resolver instanceof RouteLocaleResolver)) {
            problems.add(
                    route.place(),
                    "The '" + parameter + "' of " + route.template()
                            + " has no effect on the request's locale, since the bean '" + name + "' is a "
                            + ClassUtils.getUserClass(resolver).getSimpleName()
                            + ".\nSet lead.router.locale-overrides-resolver=true to put the path's locale first. If your resolver reads it already, or it is no locale, set lead.router.locale-param to an empty text.");
        }
    }
}

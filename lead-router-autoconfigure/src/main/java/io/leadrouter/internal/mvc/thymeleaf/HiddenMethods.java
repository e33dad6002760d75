package io.leadrouter.internal.mvc.thymeleaf;

import io.leadrouter.Link;
import io.leadrouter.LinkException;
import io.leadrouter.Route;
import io.leadrouter.internal.core.link.DefaultLink;
import io.leadrouter.internal.core.table.HttpMethods;
import io.leadrouter.internal.core.table.TableRoute;
import io.leadrouter.internal.mvc.dispatch.MethodOverrideFilter;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.boot.web.servlet.FilterRegistrationBean;
import org.springframework.web.filter.HiddenHttpMethodFilter;

/** Where a form's {@code _method} takes effect in an application. */
public enum HiddenMethods {
    NOWHERE,
    /** The router's own filter applies it. */
    AT_ROUTES,
    /** Spring's filter applies it. */
    EVERYWHERE;

    public static HiddenMethods of(ListableBeanFactory beans) {
        if (beans.getBeanNamesForType(HiddenHttpMethodFilter.class, true, false).length > 0
                || beans.getBeanProvider(FilterRegistrationBean.class).stream()
                        .anyMatch(registered -> registered.getFilter() instanceof HiddenHttpMethodFilter)) {
            return EVERYWHERE;
        }
        return beans.getBeanNamesForType(MethodOverrideFilter.class, true, false).length > 0 ? AT_ROUTES : NOWHERE;
    }

    /**
     * Returns the method with which a form reaches a link.
     *
     * @param own the form's own method, which is kept if the route takes it
     * @throws LinkException if the form would arrive as a POST that the route does not take, and so perhaps at another action
     */
    String methodOfForm(Link link, Route route, @Nullable String own) {
        String method = HttpMethods.ofForm(route.methods(), own)
                .orElseThrow(() -> new LinkException(
                        "No form can be sent to " + route + ": forms send only " + HttpMethods.OF_FORMS + "."));
        if (!HttpMethods.HIDDEN.contains(method) || !(link instanceof DefaultLink known)) {
            return method;
        }
        if (route instanceof TableRoute table && !table.options().methodOverride()) {
            throw new LinkException(
                    "No form can send " + method + " to " + route + ": it has 'method-override: false'.");
        }
        if (this == NOWHERE || (this == AT_ROUTES && known.isToAnnotatedMethod())) {
            throw new LinkException("No form can send " + method + " to " + route
                    + ": no filter applies _method there. Set spring.mvc.hiddenmethod.filter.enabled=true.");
        }
        return method;
    }
}

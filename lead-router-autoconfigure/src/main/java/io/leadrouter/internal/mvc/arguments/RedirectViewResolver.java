package io.leadrouter.internal.mvc.arguments;

import io.leadrouter.Link;
import io.leadrouter.internal.mvc.request.ServletRequestContext;
import io.leadrouter.internal.router.DefaultRouter;
import jakarta.servlet.http.HttpServletRequest;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.BeanFactoryUtils;
import org.springframework.context.ApplicationContext;
import org.springframework.core.Ordered;
import org.springframework.util.function.SingletonSupplier;
import org.springframework.web.servlet.View;
import org.springframework.web.servlet.ViewResolver;
import org.springframework.web.servlet.view.InternalResourceViewResolver;
import org.springframework.web.servlet.view.RedirectView;
import org.springframework.web.servlet.view.UrlBasedViewResolver;
import org.springframework.web.servlet.view.ViewResolverComposite;

/**
 * Gives the views for {@code redirect:route:NAME}, and for {@link Link#redirectName()} of a signed link. For that one, Spring's
 * resolvers give a view that adds the model to the query, which the signature would then not fit.
 */
public final class RedirectViewResolver implements ViewResolver, Ordered {

    private final Supplier<Optional<ViewResolver>> defaultResolver;
    private final Supplier<DefaultRouter> router;

    public RedirectViewResolver(ApplicationContext context, Supplier<DefaultRouter> router) {
        this.router = router;
        this.defaultResolver = SingletonSupplier.of(() -> springsDefault(context));
    }

    /** Spring MVC adds its default resolver only where it finds no other. If it has found just this one, this does that work too. */
    private static Optional<ViewResolver> springsDefault(ApplicationContext context) {
        String[] names = BeanFactoryUtils.beanNamesForTypeIncludingAncestors(context, ViewResolver.class, true, false);
        if (names.length != 2
                || !context.containsBean("mvcViewResolver")
                || !(context.getBean("mvcViewResolver") instanceof ViewResolverComposite springs)
                || !springs.getViewResolvers().isEmpty()) {
            return Optional.empty();
        }
        return Optional.of((ViewResolver) context.getAutowireCapableBeanFactory()
                .initializeBean(new InternalResourceViewResolver(), "defaultViewResolver"));
    }

    @Override
    public @Nullable View resolveViewName(String viewName, Locale locale) throws Exception {
        if (viewName.startsWith(RouteRedirectView.PREFIX)) {
            return new RouteRedirectView(viewName.substring(RouteRedirectView.PREFIX.length()), router.get());
        }
        HttpServletRequest request = viewName.startsWith(UrlBasedViewResolver.REDIRECT_URL_PREFIX)
                ? ServletRequestContext.currentRequest()
                : null;
        if (request != null && viewName.equals(request.getAttribute(ServletRequestContext.SIGNED_REDIRECT))) {
            return new RedirectView(
                    viewName.substring(UrlBasedViewResolver.REDIRECT_URL_PREFIX.length()), true, true, false);
        }
        ViewResolver fallback = defaultResolver.get().orElse(null);
        return fallback == null ? null : fallback.resolveViewName(viewName, locale);
    }

    @Override
    public int getOrder() {
        return HIGHEST_PRECEDENCE + 1;
    }
}

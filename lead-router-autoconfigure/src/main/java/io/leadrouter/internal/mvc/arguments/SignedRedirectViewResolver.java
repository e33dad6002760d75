package io.leadrouter.internal.mvc.arguments;

import io.leadrouter.Link;
import io.leadrouter.internal.mvc.request.ServletRequestContext;
import jakarta.servlet.http.HttpServletRequest;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.springframework.core.Ordered;
import org.springframework.web.servlet.View;
import org.springframework.web.servlet.ViewResolver;
import org.springframework.web.servlet.view.RedirectView;
import org.springframework.web.servlet.view.UrlBasedViewResolver;

/**
 * Gives the view for {@link Link#redirectName()} of a signed link. Spring's resolvers give one that adds the model to the
 * query, which the signature would then not fit.
 */
public final class SignedRedirectViewResolver implements ViewResolver, Ordered {

    @Override
    public @Nullable View resolveViewName(String viewName, Locale locale) {
        HttpServletRequest request = viewName.startsWith(UrlBasedViewResolver.REDIRECT_URL_PREFIX)
                ? ServletRequestContext.currentRequest()
                : null;
        return request != null && viewName.equals(request.getAttribute(ServletRequestContext.SIGNED_REDIRECT))
                ? new RedirectView(
                        viewName.substring(UrlBasedViewResolver.REDIRECT_URL_PREFIX.length()), true, true, false)
                : null;
    }

    @Override
    public int getOrder() {
        return HIGHEST_PRECEDENCE + 1;
    }
}

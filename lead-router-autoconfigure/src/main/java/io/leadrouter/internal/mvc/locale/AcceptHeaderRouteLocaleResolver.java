package io.leadrouter.internal.mvc.locale;

import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.springframework.web.servlet.i18n.AcceptHeaderLocaleResolver;

/**
 * Stands in for Spring Boot's default resolver. It hands all calls to that, so no setting is copied and later ones count too.
 * A proxy would do the same, but would add the time of generating a class to each start.
 */
public final class AcceptHeaderRouteLocaleResolver extends AcceptHeaderLocaleResolver implements RouteLocaleResolver {

    private final AcceptHeaderLocaleResolver delegate;
    private final RouteLocales locales;

    public AcceptHeaderRouteLocaleResolver(AcceptHeaderLocaleResolver delegate, RouteLocales locales) {
        this.delegate = delegate;
        this.locales = locales;
    }

    @Override
    public Locale resolveLocale(HttpServletRequest request) {
        Locale locale = locales.of(request);
        return locale != null ? locale : resolveWithoutRoute(request);
    }

    @Override
    public Locale resolveWithoutRoute(HttpServletRequest request) {
        return delegate.resolveLocale(request);
    }

    @Override
    public void setLocale(HttpServletRequest request, @Nullable HttpServletResponse response, @Nullable Locale locale) {
        delegate.setLocale(request, response, locale);
    }

    @Override
    public void setDefaultLocale(@Nullable Locale locale) {
        delegate.setDefaultLocale(locale);
    }

    @Override
    public void setSupportedLocales(List<Locale> supported) {
        delegate.setSupportedLocales(supported);
    }

    @Override
    public List<Locale> getSupportedLocales() {
        return delegate.getSupportedLocales();
    }
}

package io.leadrouter.internal.mvc.locale;

import jakarta.servlet.http.HttpServletRequest;
import java.util.Locale;
import org.springframework.web.servlet.LocaleResolver;

/** Implemented by the application's {@link LocaleResolver} once it is wrapped to prefer a route's locale. */
public interface RouteLocaleResolver {

    /** Returns the locale of a request whose route sets none. */
    Locale resolveWithoutRoute(HttpServletRequest request);
}

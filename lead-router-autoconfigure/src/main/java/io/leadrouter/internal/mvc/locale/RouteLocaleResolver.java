package io.leadrouter.internal.mvc.locale;

import jakarta.servlet.http.HttpServletRequest;
import java.util.Locale;
import org.springframework.web.servlet.LocaleResolver;

/** The application's {@link LocaleResolver}, once a route's locale comes before its own. */
public interface RouteLocaleResolver {

    /** The locale of a request whose route sets none. */
    Locale resolveWithoutRoute(HttpServletRequest request);
}

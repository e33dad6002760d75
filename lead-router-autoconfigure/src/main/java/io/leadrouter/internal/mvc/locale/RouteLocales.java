package io.leadrouter.internal.mvc.locale;

import io.leadrouter.internal.core.match.MatchResult;
import io.leadrouter.internal.core.url.PathPrefixes;
import io.leadrouter.internal.mvc.request.PathVariables;
import io.leadrouter.internal.mvc.request.ServletRequestContext;
import io.leadrouter.internal.router.DefaultRouter;
import jakarta.servlet.RequestDispatcher;
import jakarta.servlet.http.HttpServletRequest;
import java.util.Locale;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Reads the locale that a request's URL names. */
public record RouteLocales(String parameter, Supplier<DefaultRouter> router, String servletPath) {

    /** Returns null for a value that is no language tag. */
    public static @Nullable Locale parse(@Nullable Object value) {
        if (value == null) {
            return null;
        }
        Locale locale = value instanceof Locale given
                ? given
                : Locale.forLanguageTag(value.toString().replace('_', '-'));
        return locale.getLanguage().isEmpty() ? null : locale;
    }

    /**
     * Returns the route's locale, or null. An error page gets the locale at the start of the path, as for a 404 below
     * {@code /de}.
     */
    @Nullable
    Locale of(HttpServletRequest request) {
        MatchResult match = PathVariables.matchOf(request);
        Locale locale = match == null ? null : parse(match.params().get(parameter));
        if (locale != null || request.getAttribute(RequestDispatcher.ERROR_REQUEST_URI) == null) {
            return locale;
        }
        MatchResult sent = PathVariables.sentMatchOf(request);
        return parse(
                sent != null
                        ? sent.params().get(parameter)
                        : router.get()
                                .snapshot()
                                .links()
                                .localeOfErrorPage(
                                        new ServletRequestContext(request, PathPrefixes.clean(servletPath))));
    }
}

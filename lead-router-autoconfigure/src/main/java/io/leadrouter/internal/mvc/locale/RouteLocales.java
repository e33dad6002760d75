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

    /** Null for a value that is no language tag. */
    public static @Nullable Locale parse(@Nullable Object value) {
        if (value == null) {
            return null;
        }
        Locale locale = value instanceof Locale given
                ? given
                : Locale.forLanguageTag(value.toString().replace('_', '-'));
        return locale.getLanguage().isEmpty() ? null : locale;
    }

    /** That of the route, or on an error page that of the path's start, as in a 404 below {@code /de}. Null if there is none. */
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

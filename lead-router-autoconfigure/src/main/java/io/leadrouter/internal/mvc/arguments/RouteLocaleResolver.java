package io.leadrouter.internal.mvc.arguments;

import io.leadrouter.internal.core.match.MatchResult;
import io.leadrouter.internal.mvc.request.PathVariables;
import jakarta.servlet.http.HttpServletRequest;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.util.ReflectionUtils;
import org.springframework.web.servlet.DispatcherServlet;
import org.springframework.web.servlet.i18n.AcceptHeaderLocaleResolver;

/** Lets a route's parameter set the locale, by extending Spring Boot's default resolver. Any other resolver stays as it is. */
public final class RouteLocaleResolver implements BeanPostProcessor {

    private final String parameter;

    /** @param parameter empty to change nothing */
    public RouteLocaleResolver(String parameter) {
        this.parameter = parameter;
    }

    @Override
    public Object postProcessAfterInitialization(Object bean, String beanName) {
        if (parameter.isEmpty()
                || !beanName.equals(DispatcherServlet.LOCALE_RESOLVER_BEAN_NAME)
                || bean.getClass() != AcceptHeaderLocaleResolver.class) {
            return bean;
        }
        Resolver resolver = new Resolver(parameter);
        ReflectionUtils.shallowCopyFieldState(bean, resolver);
        return resolver;
    }

    /** Null for a value that is no language tag. */
    static @Nullable Locale parse(@Nullable Object value) {
        Locale locale = value instanceof Locale given
                ? given
                : value == null
                        ? Locale.ROOT
                        : Locale.forLanguageTag(value.toString().replace('_', '-'));
        return locale.getLanguage().isEmpty() ? null : locale;
    }

    static final class Resolver extends AcceptHeaderLocaleResolver {

        private final String parameter;

        Resolver(String parameter) {
            this.parameter = parameter;
        }

        @Override
        public Locale resolveLocale(HttpServletRequest request) {
            MatchResult match = PathVariables.matchOf(request);
            Locale locale = parse(match == null ? null : match.params().get(parameter));
            return locale != null ? locale : acceptedLocale(request);
        }

        /** The locale of a request whose route sets none. */
        Locale acceptedLocale(HttpServletRequest request) {
            return super.resolveLocale(request);
        }
    }
}

package io.leadrouter.it.customized;

import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.springframework.boot.context.event.ApplicationReadyEvent;
import org.springframework.context.ApplicationListener;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.test.util.ReflectionTestUtils;
import org.springframework.web.cors.CorsConfiguration;
import org.springframework.web.method.HandlerTypePredicate;
import org.springframework.web.servlet.HandlerInterceptor;
import org.springframework.web.servlet.LocaleResolver;
import org.springframework.web.servlet.config.annotation.CorsRegistry;
import org.springframework.web.servlet.config.annotation.InterceptorRegistry;
import org.springframework.web.servlet.config.annotation.PathMatchConfigurer;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;
import org.springframework.web.servlet.handler.MappedInterceptor;
import org.springframework.web.servlet.i18n.AcceptHeaderLocaleResolver;
import org.springframework.web.servlet.i18n.FixedLocaleResolver;
import org.springframework.web.servlet.i18n.SessionLocaleResolver;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerMapping;
import org.springframework.web.util.pattern.PathPatternParser;

/** Applies {@link Customizations}. */
@Configuration(proxyBeanMethods = false)
class CustomizedMvc implements WebMvcConfigurer, ApplicationListener<ApplicationReadyEvent> {

    private static final List<Locale> SUPPORTED = List.of(Locale.ENGLISH, Locale.FRENCH);

    private final Customizations own;

    CustomizedMvc(Customizations own) {
        this.own = own;
    }

    static HandlerInterceptor noting(String text) {
        return new HandlerInterceptor() {
            @Override
            public boolean preHandle(HttpServletRequest request, HttpServletResponse response, Object handler) {
                response.addHeader("Passed", text);
                return true;
            }
        };
    }

    @Override
    public void configurePathMatch(PathMatchConfigurer paths) {
        if (own.paths() == Customizations.Paths.ANY_CASE) {
            PathPatternParser parser = new PathPatternParser();
            parser.setCaseSensitive(false);
            paths.setPatternParser(parser);
        } else if (own.paths() == Customizations.Paths.ANT) {
            paths.setPatternParser(null);
        }
    }

    @Override
    public void addCorsMappings(CorsRegistry registry) {
        if (own.cors() == Customizations.Cors.CONFIGURED) {
            registry.addMapping("/**").allowedOrigins(Customizations.FRIEND).allowedMethods("*");
        }
    }

    @Override
    public void addInterceptors(InterceptorRegistry registry) {
        registry.addInterceptor(new HandlerInterceptor() {
            @Override
            public boolean preHandle(HttpServletRequest request, HttpServletResponse response, Object handler) {
                boolean refused = handler instanceof OwnMappings.GuardedMethod && request.getHeader("Admin") == null;
                response.setStatus(refused ? 403 : response.getStatus());
                return !refused;
            }
        });
        if (own.interceptor() == Customizations.Interceptor.CONFIGURED) {
            registry.addInterceptor(noting("configured")).addPathPatterns(own.prefix() + "/users/**");
        }
    }

    @Bean
    MappedInterceptor mapped() {
        return new MappedInterceptor(
                new String[] {own.interceptor() == Customizations.Interceptor.BEAN ? own.prefix() + "/secret" : "/none"
                },
                noting("bean"));
    }

    @Override
    @SuppressWarnings("unchecked")
    public void onApplicationEvent(ApplicationReadyEvent ready) {
        RequestMappingHandlerMapping mapping =
                ready.getApplicationContext().getBean(RequestMappingHandlerMapping.class);
        if (own.cors() == Customizations.Cors.SET_LATER) {
            CorsConfiguration rule = new CorsConfiguration();
            rule.addAllowedOrigin(Customizations.FRIEND);
            mapping.setCorsConfigurations(Map.of("/**", rule));
        }
        if (own.interceptor() == Customizations.Interceptor.ADDED_LATER) {
            ((List<HandlerInterceptor>) ReflectionTestUtils.getField(mapping, "adaptedInterceptors"))
                    .add(noting("later"));
        }
        if (own.locales() == Customizations.Locales.SUPPORTED_LATER) {
            ready.getApplicationContext()
                    .getBean(AcceptHeaderLocaleResolver.class)
                    .setSupportedLocales(SUPPORTED);
        }
    }

    static class Prefix implements WebMvcConfigurer {
        @Override
        public void configurePathMatch(PathMatchConfigurer paths) {
            paths.addPathPrefix("/api", HandlerTypePredicate.forAssignableType(VaultController.class));
        }
    }

    static class OwnLocales {
        @Bean
        LocaleResolver localeResolver(Customizations own) {
            if (own.locales() == Customizations.Locales.SESSION) {
                return new SessionLocaleResolver();
            }
            if (own.locales() == Customizations.Locales.FIXED) {
                return new FixedLocaleResolver(Locale.ITALIAN);
            }
            AcceptHeaderLocaleResolver resolver = new AcceptHeaderLocaleResolver();
            resolver.setDefaultLocale(Locale.ENGLISH);
            resolver.setSupportedLocales(own.locales() == Customizations.Locales.SUPPORTED ? SUPPORTED : List.of());
            return resolver;
        }
    }
}

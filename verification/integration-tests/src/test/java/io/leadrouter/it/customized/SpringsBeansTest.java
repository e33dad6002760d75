package io.leadrouter.it.customized;

import static org.assertj.core.api.Assertions.assertThat;

import io.leadrouter.internal.mvc.annotatedindex.IndexedHandlerMapping;
import io.leadrouter.it.support.Library;
import io.leadrouter.it.support.Server;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.beans.BeanUtils;
import org.springframework.beans.factory.config.BeanFactoryPostProcessor;
import org.springframework.beans.factory.support.BeanDefinitionRegistry;
import org.springframework.boot.actuate.endpoint.annotation.Endpoint;
import org.springframework.boot.actuate.endpoint.annotation.ReadOperation;
import org.springframework.context.annotation.Bean;
import org.springframework.context.i18n.LocaleContextHolder;
import org.springframework.stereotype.Controller;
import org.springframework.util.ReflectionUtils;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.context.support.StaticWebApplicationContext;
import org.springframework.web.cors.CorsConfiguration;
import org.springframework.web.servlet.LocaleResolver;
import org.springframework.web.servlet.config.annotation.EnableWebMvc;
import org.springframework.web.servlet.i18n.AcceptHeaderLocaleResolver;
import org.springframework.web.servlet.i18n.SessionLocaleResolver;
import org.springframework.web.servlet.mvc.method.RequestMappingInfo;
import org.springframework.web.servlet.mvc.method.annotation.PathVariableMethodArgumentResolver;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerAdapter;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerMapping;

/** The beans of Spring's that the starter stands in for, and those that it leaves alone. */
class SpringsBeansTest {

    private static final String ROUTES =
            "{ logging.level.io.leadrouter: warn, lead.router.routes: ['GET /{locale:en|de}/hi Hi::hi'] }";

    @RestController
    static class HiController {
        String hi(Locale locale) {
            return locale + " " + LocaleContextHolder.getLocale();
        }
    }

    @Test
    void anApplicationWithoutRoutesKeepsItsResolvers() {
        try (Server server = Server.of("").start()) {
            assertThat(server.bean(LocaleResolver.class)).isExactlyInstanceOf(AcceptHeaderLocaleResolver.class);
            assertThat(server.bean(RequestMappingHandlerAdapter.class).getArgumentResolvers())
                    .filteredOn(PathVariableMethodArgumentResolver.class::isInstance)
                    .singleElement()
                    .isExactlyInstanceOf(PathVariableMethodArgumentResolver.class);
        }
    }

    @Test
    void theIndexedMappingHasEachSettingOfSprings() {
        RequestMappingHandlerMapping plain = new RequestMappingHandlerMapping();
        List<Method> setters = Arrays.stream(plain.getClass().getMethods())
                .filter(method ->
                        method.getName().matches("set(?!ApplicationContext).*") && method.getParameterCount() == 1)
                .toList();
        assertThat(setters).hasSizeGreaterThan(15);
        setters.forEach(setter -> ReflectionUtils.invokeMethod(setter, plain, sampleOf(setter)));
        plain.setApplicationContext(new StaticWebApplicationContext());

        IndexedHandlerMapping indexed = new IndexedHandlerMapping(plain);

        assertThat(indexed.getAdaptedInterceptors()).hasSize(1).isEqualTo(plain.getAdaptedInterceptors());
        ReflectionUtils.doWithFields(
                plain.getClass(),
                field -> {
                    field.setAccessible(true);
                    assertThat(field.get(indexed)).as(field.getName()).isEqualTo(field.get(plain));
                },
                field -> !field.getName().matches("logger|mappingsLogger|mappingRegistry|interceptors"));
    }

    private static Object sampleOf(Method setter) {
        Class<?> type = setter.getParameterTypes()[0];
        if (type == Map.class) {
            Predicate<Class<?>> any = controller -> true;
            return Map.of("/a", setter.getName().contains("Cors") ? new CorsConfiguration() : any);
        }
        if (type == Object[].class) {
            return new Object[] {CustomizedMvc.noting("set")};
        }
        Object simple = Map.<Class<?>, Object>of(
                        boolean.class, true, int.class, 7, String.class, "name", Object.class, "handler")
                .get(type);
        return simple != null
                ? simple
                : type.isInterface()
                        ? Proxy.newProxyInstance(
                                type.getClassLoader(),
                                new Class<?>[] {type},
                                (self, method, arguments) -> method.getName().equals("equals")
                                        ? System.identityHashCode(self) == System.identityHashCode(arguments[0])
                                        : null)
                        : BeanUtils.instantiateClass(type);
    }

    @Test
    void aPlugInLoaderFindsTheMethodsOfSpringsMappingWhereItExpectsThem() throws Exception {
        try (Server server = Server.of("").start()) {
            RequestMappingHandlerMapping mapping = server.bean(RequestMappingHandlerMapping.class);
            assertThat(mapping).isInstanceOf(IndexedHandlerMapping.class);
            Method detect = mapping.getClass()
                    .getSuperclass()
                    .getSuperclass()
                    .getDeclaredMethod("detectHandlerMethods", Object.class);
            Method read = mapping.getClass().getDeclaredMethod("getMappingForMethod", Method.class, Class.class);
            detect.setAccessible(true);
            read.setAccessible(true);

            detect.invoke(mapping, new VaultController());
            assertThat(server.get("/users/ann").text()).isEqualTo("200 user ann");

            mapping.unregisterMapping((RequestMappingInfo)
                    read.invoke(mapping, VaultController.class.getDeclaredMethod("secret"), VaultController.class));
            assertThat(server.get("/secret").status()).isEqualTo(404);
        }
    }

    @Test
    void theStandInForTheDefaultLocaleResolverHasEachOfItsPublicMethods() {
        try (Server server = Server.of(ROUTES)
                .beans(HiController.class, ErrorsController.class)
                .start()) {
            AcceptHeaderLocaleResolver resolver = server.bean(AcceptHeaderLocaleResolver.class);
            assertThat(resolver.getClass().getMethods())
                    .extracting(Method::getDeclaringClass)
                    .containsOnly(resolver.getClass(), Object.class);

            resolver.setDefaultLocale(Locale.ITALIAN);
            assertThat(Stream.of("/de/hi", "/de/nope", "/nope")
                            .map(path -> server.get(path).text()))
                    .containsExactly("200 de de", "404 de", "404 it");
        }
    }

    @RestController
    static class ErrorsController {
        @GetMapping("/error")
        String error(Locale locale) {
            return locale.toString();
        }

        @Bean
        static BeanFactoryPostProcessor withoutBootsErrorPage() {
            return beans -> ((BeanDefinitionRegistry) beans).removeBeanDefinition("basicErrorController");
        }
    }

    static class Sessions {
        @Bean
        SessionLocaleResolver localeResolver() {
            SessionLocaleResolver resolver = new SessionLocaleResolver();
            resolver.setDefaultLocale(Locale.ENGLISH);
            return resolver;
        }
    }

    @Test
    void anEmptyLocaleParamLeavesTheResolverAlone() {
        try (Server server = Server.of(ROUTES)
                .beans(HiController.class, Sessions.class)
                .properties("lead.router.locale-param=")
                .start()) {
            assertThat(server.bean(LocaleResolver.class)).isExactlyInstanceOf(SessionLocaleResolver.class);
            assertThat(server.get("/de/hi").text()).isEqualTo("200 en en");
        }
    }

    @Test
    void thePathsLocaleComesBeforeTheSessions() {
        try (Server server = Server.of(ROUTES)
                .beans(HiController.class, Sessions.class, ErrorsController.class)
                .start()) {
            server.bean(SessionLocaleResolver.class).setDefaultLocale(Locale.ITALIAN);
            assertThat(Stream.of("/de/hi", "/de/nope", "/nope")
                            .map(path -> server.get(path).text()))
                    .containsExactly("200 de de", "404 de", "404 it");
        }
    }

    @Endpoint(id = "routes")
    public static class OwnRoutesEndpoint {
        @ReadOperation
        public List<String> routes() {
            return List.of("own");
        }
    }

    @Test
    void theApplicationsOwnRoutesEndpointStays() {
        try (Server server = Server.of("management.endpoints.web.exposure.include: '*'")
                .with(Library.ACTUATOR)
                .beans(OwnRoutesEndpoint.class)
                .start()) {
            assertThat(server.get("/actuator/routes").text()).isEqualTo("200 [\"own\"]");
        }
    }

    @Controller
    @EnableWebMvc
    static class RedirectingController {
        @GetMapping("/go")
        String go() {
            return "redirect:/there";
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "lead.router.signing.keys: [an example key that is long enough]"})
    void springsDefaultViewResolverStays(String yaml) {
        try (Server server = Server.of(yaml)
                .beans(RedirectingController.class)
                .properties(
                        "spring.thymeleaf.enabled=false",
                        "server.error.whitelabel.enabled=false",
                        "spring.web.error.whitelabel.enabled=false")
                .start()) {
            assertThat(server.get("/go").header("Location")).endsWith("/there");
        }
    }
}

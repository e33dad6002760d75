package io.leadrouter.internal.tools.links;

import static org.assertj.core.api.Assertions.assertThat;

import io.leadrouter.support.App;
import jakarta.servlet.http.HttpServlet;
import jakarta.servlet.http.HttpServletRequest;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.boot.autoconfigure.AutoConfigurationPackage;
import org.springframework.boot.web.servlet.ServletRegistrationBean;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Profile;
import org.springframework.core.io.ClassPathResource;
import org.springframework.stereotype.Controller;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.servlet.HandlerExecutionChain;
import org.springframework.web.servlet.HandlerMapping;
import org.springframework.web.servlet.config.annotation.ResourceHandlerRegistry;
import org.springframework.web.servlet.config.annotation.ViewControllerRegistry;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;
import org.springframework.web.servlet.function.HandlerFunction;
import org.springframework.web.servlet.function.RouterFunction;
import org.springframework.web.servlet.function.RouterFunctions;
import org.springframework.web.servlet.function.ServerResponse;
import org.springframework.web.servlet.handler.SimpleUrlHandlerMapping;
import org.springframework.web.servlet.resource.PathResourceResolver;
import org.thymeleaf.TemplateEngine;

class ServedPathsTest {

    @Configuration(proxyBeanMethods = false)
    static class Others implements WebMvcConfigurer {
        @Override
        public void addViewControllers(ViewControllerRegistry registry) {
            registry.addViewController("/about").setViewName("page");
        }

        @Override
        public void addResourceHandlers(ResourceHandlerRegistry registry) {
            registry.addResourceHandler("/uploads/**").addResourceLocations("file:target/no-uploads-yet/");
            registry.addResourceHandler("/in-jar/**").addResourceLocations("classpath:/org/thymeleaf/spring6/view/");
            registry.addResourceHandler("/spa/**")
                    .addResourceLocations("classpath:/spa/")
                    .resourceChain(false)
                    .addResolver(new PathResourceResolver() {});
        }

        @Bean
        ServletRegistrationBean<HttpServlet> console() {
            return new ServletRegistrationBean<>(new HttpServlet() {}, "/console/*", "*.do");
        }

        @Bean
        RouterFunction<ServerResponse> functions() {
            HandlerFunction<ServerResponse> ok = request -> ServerResponse.ok().build();
            return RouterFunctions.route()
                    .path("/fn", nested -> nested.GET("/{id}/a", ok).POST("", ok))
                    .path("/any", nested -> nested.route(request -> true, ok))
                    .resources("/files/**", new ClassPathResource("files/"))
                    .build();
        }
    }

    @Test
    void knowsWhatElseTheApplicationServes() {
        Findings.ofTemplate(
                """
            <a th:href="@{/about}"></a> <a th:href="@{/error}"></a> <a th:href="@{/}"></a> <a th:href="@{/spa/any/page}"></a>
            <link th:href="@{/css/site.css}"> <link th:href="@{|/css/${theme}.css|}"> <img th:src="@{/uploads/logo.png}">
            <link th:href="@{/css/gone.css}"> BROKEN
            <link th:href="@{|/styles/${theme}.css|}"> BROKEN
            <form th:action="@{/css/site.css}" method="post"></form> BROKEN
            <a th:href="@{/in-jar/ThymeleafView.class}"></a> <a th:href="@{|/in-jar/Thymeleaf${x}.class|}"></a>
            <a th:href="@{|/in-jar/${x}.png|}"></a> BROKEN
            <a th:href="@{/console}"></a> <a th:href="@{/console/a/b}"></a> <a th:href="@{/old/save.do}"></a>
            <a th:href="@{/consoles}"></a> BROKEN
            <a th:href="@{/fn/1/a}"></a> <p th:hx-post="@{/fn}"></p> <a th:href="@{/any/thing}"></a> <a th:href="@{/files/a}"></a>
            <a th:href="@{/fn/1/b}"></a> BROKEN
            <p th:hx-post="@{/fn/1/a}"></p> BROKEN
            <a th:href="@{/docs}"></a> <a th:href="@{/docs/a/b}"></a>
            """,
                Map.of(
                        "static/css/site.css",
                        "",
                        "static/index.html",
                        "",
                        "application.yml",
                        "lead.router.served-elsewhere: [/docs/**]"),
                Others.class);
    }

    @Test
    void knowsTheRoutesOfTheTableBelowTheirPrefixes() {
        assertThat(Findings.ofTemplate("""
            <a th:href="@{/app/v1/posts}"></a> <a th:href="@{/app/v1/de/posts/5/}"></a> <a th:href="@{/app/v1/tags/a/b/c}"></a>
            <a th:href="@{/app/v1/shop}"></a> <a th:href="@{/app/owners}"></a> <a th:href="@{|/${x}/posts|}"></a>
            <a th:href="@{/owners}"></a> BROKEN
            <a th:href="@{/app/posts}"></a> BROKEN
            <a th:href="@{/app/v1/fr/posts}"></a> BROKEN
            """, Map.of("application.yml", """
            server.servlet.context-path: /context
            spring.mvc.servlet.path: /app
            lead.router.base-path: /v1
            lead.router.routes:
              - { path: '[/{locale:en|de}]/posts[/{id}]', view: page }
              - { path: '/tags[/{tag}]+', view: page }
              - { path: /shop, host: '{tenant}.example.com', view: page }
            """), OwnersController.class))
                .first()
                .asString()
                .endsWith("it lacks the servlet path. Did you mean '/app/owners'?");
    }

    static class Unreadable implements HandlerMapping {
        @Override
        public HandlerExecutionChain getHandler(HttpServletRequest request) {
            return null;
        }
    }

    static class OwnLookup extends SimpleUrlHandlerMapping {
        @Override
        protected Object getHandlerInternal(HttpServletRequest request) {
            return null;
        }
    }

    static class Localizing implements BeanPostProcessor {
        @Override
        public Object postProcessAfterInitialization(Object bean, String name) {
            if (bean instanceof TemplateEngine engine) {
                engine.setLinkBuilder(new org.thymeleaf.linkbuilder.StandardLinkBuilder() {});
            }
            return bean;
        }
    }

    @ParameterizedTest
    @ValueSource(classes = {Unreadable.class, OwnLookup.class, Localizing.class})
    void staysSilentBesideWhatItCannotLookInto(Class<?> bean) {
        assertThat(Findings.of(Map.of("templates/page.html", "<a th:href='@{/nope}'></a>"), bean))
                .isEmpty();
    }

    @Controller
    @Profile("dev")
    @RequestMapping("/dev")
    static class DevController {
        @GetMapping("mails")
        String mails() {
            return "page";
        }
    }

    @AutoConfigurationPackage
    static class ThisPackage {}

    @Test
    void excusesLinksToAControllerOfAnotherProfile() {
        Findings.ofTemplate("""
            <a th:if="${dev}" th:href="@{/dev/mails}"></a>
            <a th:if="${dev}" th:href="@{/dev/mials}"></a> BROKEN
            """, Map.of(), ThisPackage.class, DevController.class);
    }

    @Test
    void refusesAPatternThatItCannotRead() {
        assertThat(App.failure(Findings.FAIL + "lead.router.served-elsewhere: [docs, '/a/{b']"))
                .contains(
                        "lead.router.served-elsewhere: 'docs' must start with a slash",
                        "'/a/{b' is not a path pattern");
    }
}

package io.leadrouter.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.leadrouter.RouteConfigurer;
import io.leadrouter.Router;
import io.leadrouter.it.support.Library;
import io.leadrouter.it.support.Reply;
import io.leadrouter.it.support.Server;
import jakarta.servlet.http.HttpServletRequest;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.stereotype.Controller;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.ResponseBody;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.servlet.HandlerExecutionChain;
import org.springframework.web.servlet.HandlerMapping;
import org.springframework.web.servlet.config.annotation.DelegatingWebMvcConfiguration;
import org.springframework.web.servlet.handler.UserRoleAuthorizationInterceptor;
import org.springframework.web.servlet.mvc.condition.HeadersRequestCondition;
import org.springframework.web.servlet.mvc.method.RequestMappingInfo;
import org.springframework.web.servlet.mvc.method.annotation.MvcUriComponentsBuilder;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerMapping;

class TakeoverTest {

    /** As a generator would write it. */
    interface PetsApi {
        @PostMapping(name = "adopt", path = "/pets/{id}", params = "owner", produces = "text/csv")
        @ResponseBody
        String adopt(@PathVariable long id);
    }

    @Controller
    static class PetsController implements PetsApi {
        @Override
        public String adopt(long id) {
            return "pet " + id;
        }

        @GetMapping("/imprint")
        void legal() {}

        @GetMapping("/{file}")
        @ResponseBody
        String file(HttpServletRequest request) {
            return "annotated " + request.getAttribute(HandlerMapping.BEST_MATCHING_PATTERN_ATTRIBUTE);
        }

        @ResponseBody
        String plain(@PathVariable long id) {
            return "one";
        }

        @ResponseBody
        protected String plain(@PathVariable String id, Locale locale) {
            return "other";
        }
    }

    @Configuration(proxyBeanMethods = false)
    static class Table {
        volatile boolean replaces = true;

        @Bean
        RouteConfigurer pets() {
            return routes -> routes.group()
                    .takesOver(replaces)
                    .routes(group -> group.bind("/shop/pets/{id}")
                            .to("Pets::adopt")
                            .middleware(call -> {
                                call.response().setHeader("Guard", "passed");
                                return call.proceed();
                            }));
        }
    }

    @Test
    void aRouteReplacesTheAnnotationAndKeepsItsConditions() {
        try (Server server = Server.of("")
                .beans(PetsController.class, Table.class)
                .with(Library.ACTUATOR, Library.SPRINGDOC)
                .properties(
                        "management.endpoints.web.exposure.include=mappings",
                        "lead.router.checks.access-exceptions=pets.adopt")
                .start()) {
            Reply reply = server.send("POST", "/shop/pets/5?owner=a", "");
            assertThat(List.of(reply.text(), reply.header("Guard"), reply.header("Content-Type")))
                    .containsExactly("200 pet 5", "passed", "text/csv;charset=UTF-8");
            assertThat(server.send("POST", "/shop/pets/5", "").status()).isEqualTo(400);
            assertThat(server.get("/shop/pets/5?owner=a").status()).isEqualTo(405);
            assertThat(server.send("POST", "/pets/5?owner=a", "").status()).isEqualTo(404);
            assertThat(server.links().path("adopt", Map.of("id", 5, "owner", "a")))
                    .isEqualTo("/shop/pets/5?owner=a");
            for (String listing : List.of("/v3/api-docs", "/actuator/mappings")) {
                assertThat(server.get(listing).body())
                        .contains("/shop/pets/{id}")
                        .doesNotContain("\"/pets/{id}");
            }

            server.bean(Table.class).replaces = false;
            server.bean(Router.class).reload();
            assertThat(server.send("POST", "/pets/5?owner=a", "").text()).isEqualTo("200 pet 5");
        }
    }

    @RestController
    static class Names {
        @GetMapping("/names/first")
        String first() {
            return MvcUriComponentsBuilder.fromMappingName("PC#legal").build();
        }
    }

    @Test
    void whatTheAnnotationGaveStays() {
        String routes = """
lead.router.routes:
  - takes-over: true
    routes:
      - GET /imprint Pets::legal
      - GET /{file} Pets::file
      - GET /one/{id} Pets::plain(long)
      - GET /other/{id} Pets::plain(String, java.util.Locale) as other
""";
        try (Server server = Server.of(routes)
                .beans(PetsController.class, Names.class)
                .templates("neighbours")
                .start()) {
            assertThat(server.get("/imprint").status())
                    .as("the view named after the URL")
                    .isEqualTo(200);
            assertThat(server.get("/robots.txt").body()).isEqualTo("annotated /{file}");
            assertThat(server.get("/names/first").body()).isEqualTo("/imprint");
            assertThat(server.get("/one/1").body() + " "
                            + server.get("/other/1").body())
                    .isEqualTo("one other");
        }
    }

    static class CustomCondition {
        CustomCondition(RequestMappingHandlerMapping mapping) throws NoSuchMethodException {
            mapping.registerMapping(
                    RequestMappingInfo.paths("/custom")
                            .customCondition(new HeadersRequestCondition("X-Tenant"))
                            .build(),
                    "takeoverTest.PetsController",
                    PetsController.class.getDeclaredMethod("legal"));
        }
    }

    @Test
    void aCustomConditionIsNeverDropped() {
        assertThatThrownBy(() -> Server.of("lead.router.routes: [{ path: /a, to: Pets::legal, takes-over: true }]")
                        .beans(PetsController.class, CustomCondition.class)
                        .start())
                .hasStackTraceContaining("cannot take over Pets::legal")
                .hasStackTraceContaining("HeadersRequestCondition");
    }

    static class GuardingMapping extends RequestMappingHandlerMapping {
        @Override
        protected HandlerExecutionChain getHandlerExecutionChain(Object handler, HttpServletRequest request) {
            HandlerExecutionChain chain = super.getHandlerExecutionChain(handler, request);
            chain.addInterceptor(new UserRoleAuthorizationInterceptor());
            return chain;
        }
    }

    @Configuration(proxyBeanMethods = false)
    static class OwnMapping extends DelegatingWebMvcConfiguration {
        @Override
        protected RequestMappingHandlerMapping createRequestMappingHandlerMapping() {
            return new GuardingMapping();
        }
    }

    @Test
    void theInterceptorsOfAMappingSubclassAreNeverDropped() {
        assertThatThrownBy(() -> Server.of("lead.router.routes: [{ path: /a, to: Pets::legal, takes-over: true }]")
                        .beans(PetsController.class, OwnMapping.class)
                        .start())
                .hasStackTraceContaining("GuardingMapping.getHandlerExecutionChain");
    }
}

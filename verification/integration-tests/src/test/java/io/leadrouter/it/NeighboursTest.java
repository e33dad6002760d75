package io.leadrouter.it;

import static org.assertj.core.api.Assertions.assertThat;

import io.leadrouter.RouteMatch;
import io.leadrouter.Router;
import io.leadrouter.it.support.Library;
import io.leadrouter.it.support.Reply;
import io.leadrouter.it.support.Server;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Import;
import org.springframework.web.HttpRequestHandler;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.servlet.ModelAndView;
import org.springframework.web.servlet.config.annotation.ViewControllerRegistry;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;
import org.springframework.web.servlet.function.RouterFunction;
import org.springframework.web.servlet.function.RouterFunctions;
import org.springframework.web.servlet.function.ServerResponse;
import org.springframework.web.servlet.handler.SimpleUrlHandlerMapping;
import org.springframework.web.servlet.resource.ResourceUrlProvider;

/** Routes that catch everything, and all that must keep answering beside them. */
class NeighboursTest {

    @RestController
    static class OldController {

        @GetMapping("/about")
        String about() {
            return "annotated about";
        }

        @GetMapping("/orders/{id}")
        String order(@PathVariable String id) {
            return "annotated order " + id;
        }

        @GetMapping("/contact")
        String form() {
            return "annotated form";
        }

        @PostMapping(path = "/feedback", consumes = "application/json")
        String feedback() {
            return "annotated feedback";
        }

        @GetMapping("/fail")
        String fail() {
            throw new IllegalStateException();
        }

        @GetMapping("/to-route")
        ModelAndView toRoute() {
            return new ModelAndView("forward:/anything");
        }
    }

    @RestController
    static class PagesController {

        public String show(RouteMatch match) {
            return "routed " + match.params();
        }

        public String send() {
            return "routed send";
        }

        public String form() {
            return "routed form";
        }

        public ModelAndView toAnnotated(@PathVariable String id) {
            return new ModelAndView("forward:/orders/9");
        }
    }

    @Configuration(proxyBeanMethods = false)
    @Import({OldController.class, PagesController.class})
    static class Others implements WebMvcConfigurer {

        @Bean
        RouterFunction<ServerResponse> function() {
            return RouterFunctions.route()
                    .GET("/function", request -> ServerResponse.ok().body("function"))
                    .build();
        }

        @Bean
        SimpleUrlHandlerMapping hooks() {
            HttpRequestHandler hook =
                    (request, response) -> response.getWriter().write("hook " + request.getMethod());
            return new SimpleUrlHandlerMapping(Map.of("/hook", hook), 1);
        }

        @Override
        public void addViewControllers(ViewControllerRegistry registry) {
            registry.addViewController("/imprint").setViewName("imprint");
            registry.addRedirectViewController("/legal", "/imprint");
        }
    }

    private static Server.Plan plan(String yaml) {
        return Server.of(yaml).beans(Others.class).templates("neighbours");
    }

    @TestInstance(TestInstance.Lifecycle.PER_CLASS)
    abstract static class BesideCatchAll {

        Server server;

        abstract String route();

        @BeforeAll
        void start() {
            server = plan("lead.router.routes: ['" + route() + "']")
                    .with(Library.ACTUATOR, Library.SPRINGDOC)
                    .properties("spring.web.resources.chain.strategy.content.enabled=true")
                    .start();
        }

        @AfterAll
        void stop() {
            server.close();
        }

        @ParameterizedTest
        @CsvSource(delimiter = '|', textBlock = """
                /anything              | 200 routed
                /no-such-file.css      | 200 routed
                /about                 | 200 annotated about
                /orders/5              | 200 annotated order 5
                /to-route              | 200 routed
                /function              | 200 function
                /hook                  | 200 hook GET
                /imprint               | the imprint
                /actuator              | _links
                /actuator/health       | UP
                /fail                  | 500 <p>the error page
                /                      | welcome page
                /index.html            | welcome page
                /favicon.ico           | an icon
                /robots.txt            | User-agent
                /NOTICE                | a file without a dot
                /css/site.css          | margin
                /v3/api-docs           | openapi
                /swagger-ui/index.html | Swagger UI
                /swagger-ui/swagger-initializer.js | /v3/api-docs
                """)
        void answers(String path, String expected) {
            assertThat(server.get(path, "Accept: text/html,*/*").text()).contains(expected);
        }

        @Test
        void redirectsOfOthersStay() {
            assertThat(server.get("/legal").header("Location")).endsWith("/imprint");
            assertThat(server.get("/swagger-ui.html").header("Location")).endsWith("/swagger-ui/index.html");
        }

        @Test
        void aVersionedFileIsServed() {
            String versioned = server.context()
                    .getBean("mvcResourceUrlProvider", ResourceUrlProvider.class)
                    .getForLookupPath("/robots.txt");
            assertThat(versioned).isNotEqualTo("/robots.txt");
            assertThat(server.get(versioned).text()).isEqualTo("200 User-agent: *");
        }

        @Test
        void aHandlerMappedByUrlKeepsItsPosts() {
            assertThat(server.send("POST", "/hook", "").text()).isEqualTo("200 hook POST");
            assertThat(server.send("POST", "/anything", "").text()).startsWith("200 routed");
        }
    }

    @Nested
    class BesideSlug extends BesideCatchAll {
        @Override
        String route() {
            return "/{slug} Pages::show";
        }
    }

    @Nested
    class BesideEverything extends BesideCatchAll {
        @Override
        String route() {
            return "/{path:.*} Pages::show";
        }
    }

    @Test
    void onePathMayBeHalfAnnotatedAndHalfRouted() {
        try (Server server = plan("""
                lead.router.routes:
                  - POST /contact Pages::send
                  - GET /feedback Pages::form
                  - GET /via/{id} Pages::toAnnotated
                """).start()) {
            assertThat(server.get("/contact").text()).isEqualTo("200 annotated form");
            assertThat(server.send("POST", "/contact", "").text()).isEqualTo("200 routed send");
            assertThat(server.get("/feedback").text()).isEqualTo("200 routed form");
            assertThat(server.send("POST", "/feedback", "{}", Server.JSON).text())
                    .isEqualTo("200 annotated feedback");
            assertThat(server.send("POST", "/feedback", "a=b", Server.FORM).status())
                    .isEqualTo(415);
            assertThat(server.get("/via/1").text()).isEqualTo("200 annotated order 9");
            for (String path : List.of("/contact", "/feedback")) {
                assertThat(server.send("OPTIONS", path, "").header("Allow")).isEqualTo("GET,HEAD,POST,OPTIONS");
                Reply refused = server.send("DELETE", path, "");
                assertThat(refused.status()).isEqualTo(405);
                assertThat(refused.header("Allow")).isEqualTo("GET, HEAD, POST, OPTIONS");
            }
        }
    }

    @RestController
    static class MovingController {

        @GetMapping("/moving")
        public String show(RouteMatch match) {
            return match == null ? "annotated" : "routed";
        }
    }

    @Test
    void aRouteMayBeDeclaredBeforeTheAnnotationGoes() {
        try (Server server = plan("lead.router.routes: ['GET /moving Moving::show']")
                .beans(MovingController.class)
                .start()) {
            assertThat(server.get(server.links().path("moving.show")).text()).isEqualTo("200 annotated");
        }
    }

    @Test
    void actuatorsOwnPortServesNoRoutes() {
        try (Server server = plan("lead.router.routes: ['/{path:.*} Pages::show']")
                .with(Library.ACTUATOR)
                .properties("management.server.port=0", "management.server.address=127.0.0.1")
                .start()) {
            assertThat(server.getOnManagementPort("/actuator/health").text()).contains("UP");
            assertThat(server.getOnManagementPort("/anything").status()).isEqualTo(404);
            assertThat(server.get("/actuator/health").text()).startsWith("200 routed");
        }
    }

    @Test
    void anEmptyTableChangesNothing() {
        try (Server without = plan("lead.router.enabled: false").start();
                Server with = plan("").start()) {
            assertThat(with.bean(Router.class).routes()).isEmpty();
            for (String path :
                    "/ /about /about/ //about /orders/a,b;c=d /orders/%ff /function /fail /error /imprint /robots.txt /feedback /nowhere"
                            .split(" ", -1)) {
                for (String method : List.of("GET", "HEAD", "POST", "OPTIONS", "DELETE")) {
                    assertThat(summary(with, method, path))
                            .as("%s %s", method, path)
                            .isEqualTo(summary(without, method, path));
                }
            }
        }
    }

    private static String summary(Server server, String method, String path) {
        Reply reply = server.send(method, path, method.equals("POST") ? "_method=DELETE" : "", Server.FORM);
        return reply.text().replaceFirst("\"timestamp\":\"[^\"]*\"", "")
                + reply.headers().keySet()
                + reply.header("Allow");
    }
}

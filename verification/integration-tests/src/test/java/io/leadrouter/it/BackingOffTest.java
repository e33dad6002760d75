package io.leadrouter.it;

import static org.assertj.core.api.Assertions.assertThat;

import io.leadrouter.LinkGenerator;
import io.leadrouter.Router;
import io.leadrouter.autoconfigure.LeadRouterAutoConfiguration;
import io.leadrouter.it.support.Server;
import org.junit.jupiter.api.Test;
import org.springframework.boot.autoconfigure.AutoConfigurations;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.boot.test.context.runner.ReactiveWebApplicationContextRunner;
import org.springframework.context.ApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.web.HttpRequestHandler;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.servlet.HandlerExecutionChain;
import org.springframework.web.servlet.HandlerMapping;

class BackingOffTest {

    private static final String ROUTES = "lead.router.routes: ['GET /hello Hello::hello as hello']";
    private static final AutoConfigurations ROUTER = AutoConfigurations.of(LeadRouterAutoConfiguration.class);

    @RestController
    static class HelloController {

        public String hello() {
            return "hello";
        }
    }

    private static void assertNoRouterIn(ApplicationContext context) {
        // The runner of command-line options stays, to say that the router is off.
        assertThat(context.getBeanDefinitionNames())
                .filteredOn(name -> name.startsWith("leadRouter"))
                .isSubsetOf("leadRouterCommandRunner");
    }

    @Test
    void inAnApplicationWithoutWeb() {
        new ApplicationContextRunner().withConfiguration(ROUTER).run(BackingOffTest::assertNoRouterIn);
    }

    @Test
    void inAReactiveApplication() {
        new ReactiveWebApplicationContextRunner().withConfiguration(ROUTER).run(BackingOffTest::assertNoRouterIn);
    }

    @Test
    void whenSwitchedOff() {
        try (Server server = Server.of(ROUTES)
                .beans(HelloController.class)
                .properties("lead.router.enabled=false")
                .start()) {
            assertNoRouterIn(server.context());
            assertThat(server.get("/hello").status()).isEqualTo(404);
        }
    }

    static class OwnRouter {

        @Bean
        Router router() {
            return Router.of(routes -> routes.get("/own").to("Hello::hello").name("own"));
        }
    }

    @Test
    void beforeTheApplicationsRouter() {
        try (Server server =
                Server.of("").beans(HelloController.class, OwnRouter.class).start()) {
            assertThat(server.context().getBeanNamesForType(Router.class)).containsExactly("router");
            assertThat(server.get(server.links().path("own")).text()).isEqualTo("200 hello");
        }
    }

    static class OwnLinks {

        @Bean
        LinkGenerator links() {
            return Router.of(routes -> routes.get("/elsewhere").name("hello")).links();
        }
    }

    @Test
    void beforeTheApplicationsLinkGenerator() {
        try (Server server =
                Server.of(ROUTES).beans(HelloController.class, OwnLinks.class).start()) {
            assertThat(server.links().path("hello")).isEqualTo("/elsewhere");
            assertThat(server.get("/hello").text()).isEqualTo("200 hello");
        }
    }

    static class OwnMapping {

        @Bean
        HandlerMapping leadRouterHandlerMapping() {
            HttpRequestHandler own = (request, response) -> response.getWriter().write("own");
            return request -> new HandlerExecutionChain(own);
        }
    }

    @Test
    void beforeTheApplicationsMapping() {
        try (Server server = Server.of(ROUTES)
                .beans(HelloController.class, OwnMapping.class)
                .properties("spring.web.resources.add-mappings=false")
                .start()) {
            assertThat(server.get(server.links().path("hello")).text()).isEqualTo("200 own");
        }
    }
}

package io.leadrouter.it;

import static org.assertj.core.api.Assertions.assertThat;

import io.leadrouter.Link;
import io.leadrouter.Router;
import io.leadrouter.it.support.Library;
import io.leadrouter.it.support.Server;
import jakarta.servlet.ServletContext;
import jakarta.servlet.http.HttpServlet;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.boot.web.servlet.ServletContextInitializer;
import org.springframework.boot.web.servlet.ServletRegistrationBean;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.context.support.GenericWebApplicationContext;
import org.springframework.web.servlet.DispatcherServlet;

/** The container chooses a servlet before Spring is asked, and the tools must choose the same. */
class OtherServletsTest {

    private static final String ROUTES = "lead.router.routes: ['GET [/{path:.+}] Pages::any as page']";

    private static final List<String> PATHS =
            List.of("", "a", "a/b", "a/b/c", "a/b/c.do", "ab", "exact", "exact/x", "x.do", "x.do/y", "x.y.do", "x/y");

    @RestController
    static class PagesController {
        public String any() {
            return "route";
        }
    }

    private static final class Named extends HttpServlet {
        @Override
        protected void service(HttpServletRequest request, HttpServletResponse response) throws IOException {
            response.getWriter().print(getServletName());
        }
    }

    @ParameterizedTest
    @CsvSource({
        "TOMCAT, /,    /a/*|/a/b/*|/exact|*.do||/a/b, 6",
        "JETTY,  /,    /a/*|/a/b/*|/exact|*.do||/a/b, 6",
        "TOMCAT, /,    /*|*.do|/exact,                2",
        "TOMCAT, /mvc, /|/*|*.do|/mvc/a/*|/mvc/exact, 2",
        "JETTY,  /mvc, /*|*.do|/mvc/a/*|/mvc/exact,   2"
    })
    void explanationsAndLinksKnowWhichServletAnswers(
            String container, String servletPath, String mappings, int servletsThatAnswer) {
        Server.Plan plan = Server.of(ROUTES)
                .properties("spring.mvc.servlet.path=" + servletPath, "server.servlet.context-path=/shop")
                .beans(PagesController.class);
        String[] all = mappings.split("\\|", -1);
        for (int i = 0; i < all.length; i++) {
            plan.singleton("servlet" + i, registration("servlet" + i, new Named(), all[i]));
        }
        try (Server server = (container.equals("JETTY") ? plan.with(Library.JETTY) : plan).start()) {
            List<String> answers = new ArrayList<>();
            for (String path : PATHS) {
                Link link = server.links().to("page").with("path", path.isEmpty() ? null : path);
                String answer = server.get(link.path()).body();
                answers.add(answer);

                assertThat(link.isReachable()).as(link.path()).isEqualTo(answer.equals("route"));
                assertThat(server.bean(Router.class).explain("GET", link.path()).toString())
                        .contains(answer.equals("route") ? "matches page" : "answered by " + answer + " ");
            }
            assertThat(answers.stream()
                            .filter(answer -> answer.startsWith("servlet"))
                            .distinct())
                    .hasSize(servletsThatAnswer);
        }
    }

    @Test
    void ofSeveralMappingsOfTheDispatcherThatOfLinksCounts() {
        try (Server server = Server.of(ROUTES)
                .properties("spring.mvc.servlet.path=/mvc")
                .singleton("rest", registration("rest", new Named(), "/*"))
                .singleton("more", new MoreMappings())
                .beans(PagesController.class)
                .start()) {
            Link link = server.links().to("page").with("path", "a");

            assertThat(server.get(link.path()).body()).isEqualTo("route");
            assertThat(link.isReachable()).isTrue();
        }
    }

    static class MoreMappings implements ServletContextInitializer {
        @Override
        public void onStartup(ServletContext container) {
            container.getServletRegistration("dispatcherServlet").addMapping("/error", "/favicon.ico");
        }
    }

    @Test
    void aFurtherDispatcherForAnExtensionTakesNothingFromTheTable() {
        DispatcherServlet further = new DispatcherServlet(new GenericWebApplicationContext());
        try (Server server = Server.of(ROUTES)
                .singleton("further", registration("further", further, "*.do"))
                .beans(PagesController.class)
                .start()) {
            Link link = server.links().to("page").with("path", "x.do");

            assertThat(server.get(link.path()).body()).isEqualTo("route");
            assertThat(link.isReachable()).isTrue();
        }
    }

    private static ServletRegistrationBean<?> registration(String name, HttpServlet servlet, String mapping) {
        ServletRegistrationBean<?> registration = new ServletRegistrationBean<>(servlet, mapping);
        registration.setName(name);
        return registration;
    }
}

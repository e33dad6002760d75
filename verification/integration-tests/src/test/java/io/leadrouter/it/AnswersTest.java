package io.leadrouter.it;

import static org.assertj.core.api.Assertions.assertThat;

import io.leadrouter.it.support.Server;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.support.BeanDefinitionRegistry;
import org.springframework.beans.factory.support.BeanDefinitionRegistryPostProcessor;
import org.springframework.stereotype.Controller;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.ResponseBody;

/** Answers that are the same as an annotated method's. */
class AnswersTest {

    @Controller
    @ResponseBody
    static class Docs {
        public String json() {
            return "json";
        }

        public String html() {
            return "html";
        }

        public byte[] bytes() {
            return new byte[] {1};
        }

        @PostMapping("/raw")
        public String raw() {
            return "raw";
        }

        @GetMapping("/users/new")
        public String newUser() {
            return "annotated";
        }
    }

    @Test
    void theClientChoosesAmongTheFormsOfAPage() {
        String routes = """
lead.router.routes:
  - { path: /doc, to: Docs::json, produces: application/json }
  - { path: /doc, to: Docs::html, produces: text/html }
  - { path: /data, to: Docs::json, produces: application/json }
  - { path: '/{page}', to: Docs::html, produces: text/html }
""";
        String browser = "Accept: text/html,application/xhtml+xml,application/xml;q=0.9,*/*;q=0.8";
        try (Server server = Server.of(routes).beans(Docs.class).start()) {
            assertThat(server.get("/doc", browser).body()).isEqualTo("html");
            assertThat(server.get("/doc", "Accept: text/html;q=0.5,application/json")
                            .body())
                    .isEqualTo("json");
            assertThat(server.get("/doc", "Accept: */*").body()).isEqualTo("json");
            assertThat(server.get("/data", browser).body())
                    .as("another page is no rival")
                    .isEqualTo("json");
        }
    }

    @Test
    void aDeclaredExtensionIsNoDownload() {
        try (Server server = Server.of("lead.router.routes: ['GET /report/{name}[.pdf] Docs::bytes']")
                .beans(Docs.class)
                .start()) {
            assertThat(server.get("/report/a.pdf").header("Content-Disposition"))
                    .isNull();
            assertThat(server.get("/report/a.bat").header("Content-Disposition"))
                    .isEqualTo("inline;filename=f.txt");
        }
    }

    @Test
    void aViewKeepsTheStatusOfAnError() {
        try (Server server = Server.of("lead.router.routes: [{ path: /imprint, methods: [GET], view: imprint }]")
                .templates("neighbours")
                .properties("server.error.path=/imprint", "spring.web.error.path=/imprint")
                .beans(NoErrorController.class)
                .start()) {
            assertThat(server.get("/missing").status()).isEqualTo(404);
            assertThat(server.get("/missing").body())
                    .isEqualTo(server.get("/imprint").body());
        }
    }

    /** Takes the place of Spring Boot's error controller, whose interface has moved between its versions. */
    static class NoErrorController implements BeanDefinitionRegistryPostProcessor {
        @Override
        public void postProcessBeanDefinitionRegistry(BeanDefinitionRegistry registry) {
            registry.removeBeanDefinition("basicErrorController");
        }
    }

    @Test
    void anEmptyTableReadsNoParameter() {
        try (Server server = Server.of("").beans(Docs.class).start()) {
            assertThat(server.send("POST", "/raw?a=%zz", "").text()).isEqualTo("200 raw");
        }
    }
}

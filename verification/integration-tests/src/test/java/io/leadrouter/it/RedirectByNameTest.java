package io.leadrouter.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.leadrouter.it.support.Reply;
import io.leadrouter.it.support.Server;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.ResponseBody;
import org.springframework.web.servlet.mvc.support.RedirectAttributes;

class RedirectByNameTest {
    private static final String YAML = """
        server.servlet: { context-path: /app, session.tracking-modes: cookie }
        lead.router:
          signing.keys: [0123456789abcdef0123456789abcdef0123456789abcdef]
          routes:
            - { name: owner, path: '/owners/{id}', to: Owners::show }
            - { name: secret, path: /secret, to: Owners::show, signed: true }
            - 'POST /routed/{id} Owners::same'
        """;

    private static Server server;

    @Controller
    static class Owners {
        @ResponseBody
        public String show(Model model) {
            return "said " + model.getAttribute("message");
        }

        @GetMapping("/annotated/{id}")
        @ResponseBody
        public String annotated() {
            return "";
        }

        @GetMapping(path = "/bookings", params = "done")
        public void done() {}

        @PostMapping("/same/{id}/{other}")
        public String same(Model model) {
            model.addAttribute("leaks", "not");
            return "redirect:route:owner";
        }

        @PostMapping("/given/{id}")
        public String given(RedirectAttributes redirect) {
            redirect.addAttribute("id", 9).addAttribute("q", "a&b {c}").addFlashAttribute("message", "saved");
            return "redirect:route:owner";
        }

        @PostMapping("/next/{id}")
        public String next(@RequestParam String to) {
            return "redirect:" + to;
        }
    }

    @Controller
    static class Misspelt {
        @GetMapping("/go")
        public String go() {
            return "redirect:route:ownr";
        }
    }

    @BeforeAll
    static void start() {
        server = Server.of(YAML).beans(Owners.class).start();
    }

    @AfterAll
    static void stop() {
        server.close();
    }

    @ParameterizedTest
    @CsvSource({
        "/same/5/x, /app/owners/5",
        "/routed/a%20b, /app/owners/a%20b",
        "/given/5, /app/owners/9?q=a%26b%20%7Bc%7D",
        "/next/5?to=route:Owners::annotated, /app/annotated/5",
        "/next/5?to=route:Owners::done, /app/bookings?done=",
        "/next/5?to=route:owner%3Fid%3D3%26tab%3Dpets%23top, /app/owners/3?tab=pets#top"
    })
    void valuesComeFromTheAttributesAndThenFromTheRequest(String path, String location) {
        Reply reply = server.send("POST", "/app" + path, "");

        assertThat(reply.status()).isEqualTo(302);
        assertThat(reply.header("Location")).isEqualTo("http://app.test" + location);
    }

    @Test
    void flashAttributesArrive() {
        Reply reply = server.send("POST", "/app/given/5", "");

        assertThat(server.get(
                                reply.header("Location").replaceFirst(".*/app", "/app"),
                                "Cookie: " + reply.header("Set-Cookie").split(";", -1)[0])
                        .text())
                .isEqualTo("200 said saved");
    }

    @Test
    void aVisitorCannotHaveALinkSigned() {
        Reply reply = server.send("POST", "/app/next/5?to=route:secret", "");

        assertThat(reply.status()).isEqualTo(500);
        assertThat(reply.header("Location")).isNull();
    }

    @Test
    void startupChecksTheName() {
        assertThatThrownBy(() -> Server.of(YAML + "  checks.plain-links: fail")
                        .beans(Owners.class, Misspelt.class)
                        .start()
                        .close())
                .hasMessageContainingAll("RedirectByNameTest.java:", "route:ownr", "'owner'");
    }
}

package io.leadrouter.internal.config;

import static org.assertj.core.api.Assertions.assertThat;

import io.leadrouter.Link;
import io.leadrouter.LinkGenerator;
import io.leadrouter.RouteMiddleware;
import io.leadrouter.RouteResolver;
import io.leadrouter.support.App;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.context.annotation.Bean;
import org.springframework.stereotype.Controller;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.ResponseBody;

/** A redirect keeps a request's body, follows the visitor's language, and is not stored where it may change. */
class RedirectDefaultsTest {

    private static final String YAML = """
            lead.router.routes:
              - { paths: { en: /en/hello, de: /de/hello }, view: hello, name: hello }
              - { path: '/{locale:en|de}/news', view: news, name: news }
              - { path: '[/{locale:en|de}]/about', view: about, name: about }
              - { path: '/members/{member}', view: member, name: member }
              - { path: '/tickets/{ticket}', to: 'Tickets::show', resolver: numbers }
              - { path: /, redirect: hello }
              - { path: /latest, redirect: news }
              - { path: /imprint, redirect: about }
              - { path: /me, redirect: member, middleware: asAlice }
              - { path: '/t/{ticket}', redirect: tickets.show, resolver: numbers }
              - /top Tickets::top
            """;

    record Ticket(long id, String number) {}

    @Controller
    static class TicketsController {
        @Autowired
        LinkGenerator links;

        @ResponseBody
        public String show() {
            Link page = links.to(".");
            return page.with("ticket", new Ticket(2, "T-2")) + " " + page.with("page", 2);
        }

        public String top() {
            return "redirect:route:about#top";
        }

        @GetMapping({"/start", "/start/longer"})
        void start() {}

        @Bean
        RouteMiddleware asAlice() {
            return call -> call.withParam("member", "alice").proceed();
        }

        @Bean
        RouteResolver numbers() {
            return new RouteResolver() {
                @Override
                public Optional<Map<String, Object>> resolve(Map<String, Object> params) {
                    return Optional.of(Map.of("ticket", new Ticket(1, (String) params.get("ticket"))));
                }

                @Override
                public Optional<Map<String, Object>> reverse(Map<String, Object> params) {
                    return Optional.of(Map.of("ticket", ((Ticket) params.get("ticket")).number()));
                }
            };
        }
    }

    private static App app;

    @BeforeAll
    static void start() {
        app = App.start(YAML, TicketsController.class);
    }

    @AfterAll
    static void stop() {
        app.close();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            GET  | /imprint | de          | 301 /about null
            POST | /imprint | de          | 308 /about null
            GET  | /        | de-CH       | 301 /de/hello no-store
            GET  | /        | fr,de;q=0.5 | 301 /de/hello no-store
            GET  | /        | fr          | 301 /en/hello no-store
            GET  | /latest  | de          | 301 /de/news no-store
            GET  | /latest  | fr          | 301 /en/news no-store
            GET  | /me      | en          | 301 /members/alice no-store
            GET  | /t/T-1   | en          | 301 /tickets/T-1 no-store
            """)
    void redirects(String method, String path, String languages, String answer) {
        App.Reply reply = app.send(method, path, "", "Accept-Language: " + languages);

        assertThat(reply.status() + " " + reply.header("Location") + " " + reply.header("Cache-Control"))
                .isEqualTo(answer);
    }

    @Test
    void aViewNameTakesAFragmentWithoutAQuery() {
        assertThat(app.get("/top").header("Location")).endsWith("/about#top");
    }

    @Test
    void theCurrentPageTakesAnEntityAsALinkByNameDoes() {
        assertThat(app.get("/tickets/T-1").body()).isEqualTo("/tickets/T-2 /tickets/T-1?page=2");
    }

    @Test
    void aLinkToAnAnnotatedMethodTakesItsFirstPath() {
        assertThat(app.links().path("tickets.start")).isEqualTo("/start");
    }
}

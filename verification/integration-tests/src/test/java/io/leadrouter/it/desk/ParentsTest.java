package io.leadrouter.it.desk;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.leadrouter.LinkGenerator;
import io.leadrouter.RouteResolver;
import io.leadrouter.it.support.Library;
import io.leadrouter.it.support.Reply;
import io.leadrouter.it.support.Server;
import io.leadrouter.security.RouteLogin;
import jakarta.servlet.Filter;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.springframework.context.annotation.Bean;
import org.springframework.core.env.Environment;
import org.springframework.security.config.Customizer;
import org.springframework.security.config.annotation.method.configuration.EnableMethodSecurity;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.core.userdetails.User;
import org.springframework.security.core.userdetails.UserDetailsService;
import org.springframework.security.provisioning.InMemoryUserDetailsManager;
import org.springframework.security.web.SecurityFilterChain;

/** How a child finds its parent, and what a login and a canonical URL make of it. */
class ParentsTest {

    private static Server.Plan plan(String routes) {
        return Desk.plan("lead.router.routes:\n  - " + routes.replace("; ", "\n  - "))
                .templates("none");
    }

    @Test
    void aChildIsFoundWithinItsParentByIdByTypeAndThroughAnother() {
        String routes =
                "GET /a/{projectId}/{ticket} Tickets::edit; GET /b/{tenant}/{ticket} Tickets::edit; { path: '/c/{project}/{ticket}', to: 'Tickets::edit', within: { ticket: none } }; { path: '/d/{p}/{move}', to: 'Projects::move', within: { move: target } }; { path: '/e/{project}/{ticket}', to: 'Tickets::edit', takes-over: true }; GET /f[/{project}]/t/{ticket} Tickets::edit";
        try (Server server = plan(routes).start()) {
            assertThat(Stream.of("/a/1/11", "/b/globex/31", "/c/1/31", "/d/2/1", "/e/1/31", "/f/t/31", "/f/3/t/31")
                            .map(path -> server.get(path).status()))
                    .containsOnly(200);
            assertThat(Stream.of("/a/1/21", "/a/x/11", "/a/1/99", "/b/acme/31", "/c/1/99", "/d/1/1", "/f/1/t/31")
                            .map(path -> server.get(path).status()))
                    .containsOnly(404);
        }
    }

    @Test
    void theParentHoldsHoweverTheRouteIsWritten() {
        String routes =
                "{ prefix: '/r/{project}', resolver: pass, routes: ['GET /{ticket} Tickets::edit'] }; GET /admin/projects/{id}/{ticket} Tickets::edit; GET /s/{projectSlug}/{ticket} Tickets::edit; GET /u/{project}/{id} Projects::save; GET /projects/{id}/new Projects::save; GET /api/{version}/{move} Projects::move";
        try (Server server = plan(routes).singleton("pass", new Pass()).start()) {
            assertThat(Stream.of("/r/1/11", "/admin/projects/1/11", "/s/app/21", "/u/1/11", "/api/v1/1")
                            .map(path -> server.get(path).status()))
                    .containsOnly(200);
            assertThat(Stream.of("/r/1/21", "/admin/projects/1/21", "/s/web/21", "/u/1/21")
                            .map(path -> server.get(path).status()))
                    .containsOnly(404);
            assertThat(server.get("/projects/1/new").body()).isEqualTo("saves null");
        }
    }

    static class Pass implements RouteResolver {
        @Override
        public Optional<Map<String, Object>> resolve(Map<String, Object> params) {
            return Optional.of(params);
        }

        @Override
        public Optional<Map<String, Object>> reverse(Map<String, Object> params) {
            return Optional.of(params);
        }
    }

    @Test
    void whatCannotBeToldStopsStartupAndAsks() {
        String routes =
                "GET /f/{tenant}/{move} Projects::move; GET /g/{project}/{ticket} Projects::named; { path: '/a/{ticket}', to: 'Tickets::edit', find-by: { ticket: title } }; { path: '/b/{tenant}/{ticket}', to: 'Tickets::edit', find-by: { ticket: number } }; { path: '/c/{ticket}', to: 'Tickets::edit', find-by: { ticket: numbr } }; GET /d/{project} Projects::show; GET /d/{project}/{move} Projects::move; { resources: folders, only: [], routes: [{ resources: tickets, key: ticket, only: [edit] }] }; { path: '/e/{word}', to: 'Account::edit', find-by: { word: slug } }";
        assertThatThrownBy(plan(routes)::start)
                .hasMessageContainingAll(
                        "Optional<Ticket> findByTitle(String title);",
                        "findByProjectTenantAndNumber(String projectTenant, int number);",
                        "Did you mean 'number'?",
                        "by 'source' or 'target'?",
                        "How does the Ticket of {ticket} belong to {id}?",
                        "no action takes {word}",
                        "'target.tenant' or 'ticket.project.tenant'?",
                        "Which property of Project does {project} hold?");
    }

    @EnableMethodSecurity(proxyTargetClass = true)
    static class Login {
        @Bean
        SecurityFilterChain chain(HttpSecurity http, Environment environment) throws Exception {
            return http.csrf(csrf -> csrf.disable())
                    .authorizeHttpRequests(rules -> rules.requestMatchers("/t/**", "/error")
                            .permitAll()
                            .requestMatchers(environment.getProperty("guarded", "/**"))
                            .authenticated()
                            .anyRequest()
                            .permitAll())
                    .with(
                            RouteLogin.page("login").logout("logout").defaultSuccess("account.show"),
                            Customizer.withDefaults())
                    .build();
        }

        @Bean
        UserDetailsService users() {
            return new InMemoryUserDetailsManager(
                    User.withUsername("ann").password("secret").build());
        }
    }

    private static final String WITH_LOGIN = Desk.TABLE.replace("new: neu", "new: neu, login: anmelden") + """
                  - { path: /login, methods: [GET, POST], view: login, name: login }
                  - { path: /logout, methods: [POST], redirect: login, status: 303, name: logout }
              - { path: '/t/{ticket}[/{title}]', methods: [GET], to: 'Tickets::guarded', canonical: true }
            """;

    @Test
    void aLoginKeepsLocaleAndTenant() {
        String host = "Host: acme.desk.test";
        try (Server server = Desk.plan(WITH_LOGIN)
                .with(Library.SECURITY)
                .beans(Login.class)
                .properties("server.servlet.context-path=/app")
                .start()) {
            assertThat(server.get("/app/de/projekte/web", host).header("Location"))
                    .endsWith("/app/de/anmelden");
            assertThat(server.get("/app/en/account", host).header("Location")).endsWith("/app/en/login");
            assertThat(server.get("/app/nope", host, "Accept-Language: de").header("Location"))
                    .endsWith("/app/de/anmelden");
            assertThat(server.get("/app/de/anmelden", host).body()).contains("action=\"/app/de/anmelden\"");
            assertThat(server.send("POST", "/app/de/anmelden", "username=ann&password=no", Server.FORM, host)
                            .header("Location"))
                    .endsWith("/app/de/anmelden?error");

            Reply in = server.send("POST", "/app/de/anmelden", "username=ann&password=secret", Server.FORM, host);
            String cookie = "Cookie: " + in.header("Set-Cookie").split(";", 2)[0];
            assertThat(in.header("Location")).endsWith("/app/de/konto");
            assertThat(server.get("/app/de/konto", host, cookie).body()).isEqualTo("account de");
            assertThat(server.send("POST", "/app/en/logout", "", host, cookie).header("Location"))
                    .endsWith("/app/en/login?logout");
            assertThat(server.get("/app/de/konto", host, cookie).status()).isEqualTo(302);

            Reply stale = server.get("/app/t/21/old-title?a=b", host);
            assertThat(stale.status() + " " + stale.header("Location") + stale.body())
                    .isEqualTo("301 /app/t/21/Bug%2021?a=b");
            assertThat(server.get("/app/t/21/Bug%2021", host).text()).isEqualTo("200 secret");
            assertThat(server.get("/app/t/33/old", host).header("Location")).isEqualTo("/app/t/33");
            assertThat(server.get("/app/nope").status()).isEqualTo(404);
            assertThat(server.get("/app/t/22", host).header("Location")).endsWith("/app/en/login");
        }
    }

    @Test
    void aLinkInAFilterInheritsLocaleAndTenant() {
        AtomicReference<LinkGenerator> links = new AtomicReference<>();
        Filter filter = (request, response, chain) ->
                response.getWriter().print(links.get().path("account.show"));
        try (Server server = Desk.plan(Desk.TABLE).singleton("filter", filter).start()) {
            links.set(server.links());

            assertThat(server.get("/de/nope", "Host: acme.desk.test").body()).isEqualTo("/de/konto");
        }
    }

    @Test
    void aRuleForOneLanguageStopsStartup() {
        assertThatThrownBy(Desk.plan(WITH_LOGIN)
                        .with(Library.SECURITY)
                        .beans(Login.class)
                        .properties("guarded=/*/account/**")::start)
                .hasMessageContaining("is open to 'anyone' at GET https://1.desk.test/de/konto");
    }
}

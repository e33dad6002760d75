package io.leadrouter.internal.core.link;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.leadrouter.LinkException;
import io.leadrouter.RouteConfigurer;
import io.leadrouter.RouteMatch;
import io.leadrouter.RouteResolver;
import io.leadrouter.Routes;
import io.leadrouter.support.App;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.context.annotation.Bean;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RestController;

/** Signed and sealed links. Users keep them in their mail, so the fixed links here must open in every release. */
class SigningFormatTest {

    private static final String KEY = "0123456789abcdef0123456789abcdef";
    private static final String NEW_KEY = "fedcba9876543210fedcba9876543210";

    private static final String ROUTES = """
            lead.router.routes:
              - { path: '/files/{name}', to: 'Echo::show', name: file, signed: true }
              - { path: '/other/{name}', to: 'Echo::show', name: other, signed: true }
              - { path: /invite, host: '{tenant}.example.com', to: 'Echo::show', name: invite, signed: true }
              - { path: '/leave/{email:.+@.+}', to: 'Echo::show', name: leave, sealed: email }
              - { path: '/join/{email}', to: 'Echo::show', name: join, sealed: email }
              - { path: /note, to: 'Echo::show', name: note, sealed: text }
              - { path: /needs, to: 'Echo::needs', name: needs, sealed: text }
              - { path: '/rows/{id}', methods: GET, to: 'Echo::show', name: row, signed: true, resolver: onlyOne }
            """;

    static App app;

    @BeforeAll
    static void start() {
        app = App.start(ROUTES + "lead.router.signing.keys: [" + NEW_KEY + ", " + KEY + "]", Echo.class);
    }

    @AfterAll
    static void stop() {
        app.close();
    }

    /** Made with the older key, by a program that follows the format's description and shares no code with this one. */
    @ParameterizedTest
    @CsvSource(delimiter = ' ', textBlock = """
            /files/caf%C3%A9?b=2&a=x%20y&_sig=1.R57qzRpapeJxst9BbByKmoP2qFT6LJ4ofXUgTI6gkmE {name=café}
            /files/a?_exp=32503680000&_sig=1.c5i1amJZeML_n4aX7KaMfjvkFdlQK1yfonlaU1GEFsY {name=a}
            /invite?_sig=1.UdhBR8dVusxsMZzFUmTxbLmK16DORBF_SvVT2XWZAcA {tenant=acme}
            /leave/1117f00f5f4cd12721039bb36c9bec24d87bcaaec60452240dea65a3e9f1bf916b8a08b5ff5798cea7913 {email=é@example.com}
            /note?text=13be7cb82b4bffec72078c770589389b60e4ae5ec8f24bf3ea05cb346585079f8cc {text=hello}
            """)
    void linksOfFormat1Open(String link, String params) {
        assertThat(app.get(link, "Host: acme.example.com").body()).isEqualTo(params);
    }

    /** Made in the same way. The first is for one host, and the second was written where no host was known. */
    @ParameterizedTest
    @CsvSource({
        "/files/a?b=2&_sig=2.wX5qaqITf59q7WrkEkAzX4Zi2SnpMpXtC-p1FNuVnL8, 403",
        "/files/a?b=2&_sig=2.BTTveJdmFxuOGpsdrJwkhTRaU-cKzCjXdjxKumkwCRY, 200"
    })
    void linksOfFormat2Open(String link, int elsewhere) {
        assertThat(app.get(link, "Host: acme.example.com").body()).isEqualTo("{name=a}");
        assertThat(app.get(link, "Host: other.example.com").status()).isEqualTo(elsewhere);
    }

    @Test
    void anExpiredLinkOrAnotherHostIsRefused() {
        assertThat(app.get("/files/a?_exp=1000000000&_sig=1.XOKgO1RU_iC7SLCKwUkIZvZERNChYQiRVGtgeoEE8-s")
                        .status())
                .isEqualTo(403);
        assertThat(app.get("/invite?_sig=1.UdhBR8dVusxsMZzFUmTxbLmK16DORBF_SvVT2XWZAcA", "Host: evil.example.com")
                        .status())
                .isEqualTo(403);
    }

    @Test
    void noCharacterOfASignedOrSealedLinkCanChange() {
        String signed = app.links()
                .to("file")
                .with("name", "a")
                .query("q", "b")
                .expiresIn(Duration.ofHours(1))
                .path();
        String sealed = app.links().path("leave", Map.of("email", "a@b"));
        for (String link : List.of(signed, sealed)) {
            assertThat(app.get(link).status()).isEqualTo(200);
            for (int i = link.lastIndexOf('/') + 1; i < link.length(); i++) {
                String changed = link.substring(0, i) + (link.charAt(i) == '0' ? '1' : '0') + link.substring(i + 1);
                assertThat(app.get(changed).status()).as(changed).isEqualTo(403);
            }
        }
    }

    @Test
    void whatOneRouteSignedOrSealedIsWorthNothingOnAnother() {
        assertThat(app.get(app.links().path("file", Map.of("name", "a")).replace("/files/", "/other/"))
                        .status())
                .isEqualTo(403);
        assertThat(app.get(app.links().path("leave", Map.of("email", "a@b")).replace("/leave/", "/join/"))
                        .status())
                .isEqualTo(403);
    }

    @Test
    void aSealedValueIsCheckedInPlainAndNeverShown() {
        assertThatThrownBy(() -> app.links().path("leave", Map.of("email", "none")))
                .isInstanceOf(LinkException.class)
                .hasMessageContaining("'email'");
        assertThat(app.links().to("note").query("text", "secret").path())
                .startsWith("/note?text=1")
                .doesNotContain("secret");
        assertThat(app.get("/note?text=plain").status()).isEqualTo(403);
    }

    @Test
    void aRequiredSealedValueCannotBeLeftOut() {
        assertThat(app.get(app.links().path("needs", Map.of("text", "a"))).body())
                .isEqualTo("a");
        assertThat(app.get("/needs").status()).isEqualTo(403);
    }

    @Test
    void withoutASignatureNoAnswerTellsWhatExists() {
        for (String request : List.of("GET /rows/#", "OPTIONS /rows/#", "POST /rows/#", "GET /rows/#/")) {
            String[] words = request.split(" ", 2);
            assertThat(app.send(words[0], words[1].replace("#", "1"), "").status())
                    .as(request)
                    .isEqualTo(
                            app.send(words[0], words[1].replace("#", "2"), "").status());
        }
        assertThat(app.get(app.links().path("row", Map.of("id", 1))).status()).isEqualTo(200);
        assertThat(app.get(app.links().path("row", Map.of("id", 2))).status()).isEqualTo(404);
    }

    @Test
    void aSealedVariableHidesLaterRoutes() {
        assertThat(App.failure(ROUTES + "  - GET /leave/help Echo::show\nlead.router.signing.keys: " + KEY, Echo.class))
                .contains("/leave/help", "is unreachable");
    }

    @Test
    void theFirstKeyWrites() {
        try (App old = App.start(ROUTES + "lead.router.signing.keys: " + KEY, Echo.class)) {
            assertThat(app.get(old.links().path("file", Map.of("name", "a"))).status())
                    .isEqualTo(200);
            assertThat(old.get(app.links().path("file", Map.of("name", "a"))).status())
                    .isEqualTo(403);
        }
    }

    @Test
    void aMissingOrShortKeyStopsStartup() {
        assertThat(App.failure(ROUTES, Echo.class))
                .contains("application.yml:2", "lead.router.signing.keys holds no key");
        assertThat(App.failure(ROUTES + "lead.router.signing.keys: [" + KEY + ", tiny]", Echo.class))
                .contains("keys[1] is too short")
                .doesNotContain("tiny");
    }

    @ParameterizedTest
    @CsvSource({"signed: true", "sealed: email"})
    void signingAndSealingEachNeedAKey(String setting) {
        assertThat(App.failure("lead.router.routes: [ { path: '/{email}', view: a, " + setting + " } ]"))
                .contains("lead.router.signing.keys holds no key");
    }

    @Test
    void javaSignsAndSealsToo() {
        try (App java = App.start("lead.router.signing.keys: " + KEY, Echo.class, InJava.class)) {
            String signed = java.links().path("file", Map.of("name", "a"));
            assertThat(java.get(signed).body()).isEqualTo("{name=a}");
            assertThat(java.get("/files/a").status()).isEqualTo(403);
            String sealed = java.links().path("join", Map.of("email", "a@b"));
            assertThat(java.get(sealed).body()).isEqualTo("{email=a@b}");
            assertThat(java.get("/join/a@b").status()).isEqualTo(403);
        }
    }

    static class InJava implements RouteConfigurer {

        @Override
        public void configure(Routes routes) {
            routes.get("/files/{name}").to("Echo::show").name("file").signed();
            routes.get("/join/{email}").to("Echo::show").name("join").sealed("email");
        }
    }

    @RestController
    static class Echo {
        @Bean
        static RouteResolver onlyOne() {
            return params -> Optional.of(params).filter(given -> given.get("id").equals("1"));
        }

        public String needs(@PathVariable String text) {
            return text;
        }

        public String show(RouteMatch match) {
            return match.params().toString();
        }
    }
}

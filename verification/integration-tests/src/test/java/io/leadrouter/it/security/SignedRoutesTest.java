package io.leadrouter.it.security;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import io.leadrouter.LinkGenerator;
import io.leadrouter.it.support.Server;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.web.bind.annotation.MatrixVariable;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

class SignedRoutesTest {

    private static final String OLD_KEY = "an old key of at least thirty-two bytes";
    private static final String NEW_KEY = "a newer key of at least thirty-two bytes";

    private static final String YAML = """
            server.servlet.context-path: /app
            lead:
              router:
                routes:
                  - path: /invoices/{id}
                    to: Mail::invoice
                    signed: true
                  - path: /unsubscribe/{email}
                    to: Mail::unsubscribe
                    sealed: [email]
                  - { path: '/receipts/{id}', to: 'Mail::invoice', name: receipt, signed: true, methods: [GET, POST] }
                  - { path: '/delete/{email}', to: 'Mail::unsubscribe', name: delete, sealed: [email] }
                  - { path: /confirm, to: 'Mail::confirm', sealed: [email] }
                  - { path: /profile, to: 'Mail::profile', sealed: [email] }
                  - { path: /settings, to: 'Mail::settings', sealed: [email] }
                  - { path: '/share/{id}', to: 'Mail::share', signed: true, methods: [GET, POST] }
                  - { path: /pay, to: 'Mail::pay', signed: true, methods: [GET, POST] }
                  - { path: '/slow/{email}', to: 'Mail::slow', signed: true, sealed: [email] }
            """;

    record Profile(String email) {}

    record Share(long id) {}

    public static class Account {
        String id;

        public Account() {}

        public Account(String id) {
            this.id = id;
        }

        public void setId(String id) {
            this.id = id;
        }
    }

    public static class Payment {
        Account account;

        public Account getAccount() {
            return account;
        }

        public void setAccount(Account account) {
            this.account = account;
        }
    }

    public static class Settings {

        String email;

        public void setEmail(String email) {
            this.email = email;
        }
    }

    @RestController
    static class MailController {

        public String invoice(@PathVariable long id, @RequestParam(defaultValue = "") List<String> copy) {
            return "invoice " + id + " " + copy;
        }

        public String unsubscribe(@PathVariable String email) {
            return "unsubscribed " + email;
        }

        public String confirm(@RequestParam String email) {
            return "confirmed " + email;
        }

        public String profile(Profile profile) {
            return "profile " + profile.email();
        }

        public String settings(Settings settings) {
            return "settings " + settings.email;
        }

        public String share(
                Share share,
                @MatrixVariable(defaultValue = "read") String access,
                @RequestParam(defaultValue = "") String note) {
            return share.id() + " " + access + " " + note;
        }

        public String pay(Payment payment) {
            return "paid to " + payment.account.id;
        }

        public Callable<String> slow(@PathVariable String email) {
            return () -> "slow " + email;
        }
    }

    private static Server server;
    private static LinkGenerator links;

    private static Server start(String... keys) {
        Server.Plan plan = Server.of(YAML).beans(MailController.class);
        for (int i = 0; i < keys.length; i++) {
            plan.properties("lead.router.signing.keys[" + i + "]=" + keys[i]);
        }
        return plan.start();
    }

    @BeforeAll
    static void startWithOneKey() {
        server = start(OLD_KEY);
        links = server.links();
    }

    @AfterAll
    static void stop() {
        server.close();
    }

    @Test
    void aSignedLinkOpens() {
        String link = links.to("mail.invoice")
                .with("id", 5)
                .expiresIn(Duration.ofDays(7))
                .path();
        assertThat(link).matches("/app/invoices/5\\?_exp=\\d+&_sig=2\\.[\\w-]{43}");
        assertThat(server.get(link).text()).isEqualTo("200 invoice 5 []");
        assertThat(server.send("HEAD", link, "").status()).isEqualTo(200);
    }

    @Test
    void aChangedOrUnsignedLinkIsForbidden() {
        String link = links.to("mail.invoice")
                .with("id", 5)
                .with("copy", "a")
                .expiresIn(Duration.ofDays(7))
                .path();
        assertThat(server.get(link).status()).isEqualTo(200);
        assertThat(List.of(
                        "/app/invoices/5",
                        link.replace("/5?", "/6?"),
                        link.replace("copy=a", "copy=b"),
                        link.replace("copy=a&", ""),
                        link + "&copy=b",
                        link + "&other",
                        link + "&_sig=1.x",
                        link.replace("_exp=", "_exp=9"),
                        link.replaceFirst("_exp=\\d+&", ""),
                        link.replace("_sig=2.", "_sig=1."),
                        link.substring(0, link.length() - 1),
                        link.replace("/invoices/", "/receipts/")))
                .allSatisfy(changed ->
                        assertThat(server.get(changed).status()).as(changed).isEqualTo(403));
    }

    @Test
    void aLinkStopsWorkingWhenItExpires() {
        String link = links.to("mail.invoice")
                .with("id", 5)
                .expiresIn(Duration.ofSeconds(1))
                .path();
        await().atMost(Duration.ofMinutes(1)).until(() -> server.get(link).status() == 403);
    }

    @Test
    void aFormCannotAddToWhatIsSigned() {
        String invoice = links.path("receipt", Map.of("id", 5, "copy", "a"));
        assertThat(server.send("POST", invoice, "copy=b", Server.FORM).text()).isEqualTo("200 invoice 5 [a]");
        String share = links.path("mail.share", Map.of("id", 5));
        assertThat(server.send("POST", share, "id=6&note=hello", Server.FORM).text())
                .isEqualTo("200 5 read hello");
        assertThat(server.get(share.replace("/5?", "/5;access=write?")).text()).isEqualTo("200 5 read");
    }

    @Test
    void aSealedValueReachesTheActionInPlain() {
        String inPath = links.path("mail.unsubscribe", Map.of("email", "ann+a/b@example.com"));
        assertThat(inPath).matches("/app/unsubscribe/1[0-9a-f]+");
        assertThat(server.get(inPath).text()).isEqualTo("200 unsubscribed ann+a/b@example.com");
        Map<String, String> ann = Map.of("email", "ann@example.com");
        assertThat(links.path("mail.confirm", ann)).matches("/app/confirm\\?email=1[0-9a-f]+");
        assertThat(server.get(links.path("mail.confirm", ann)).text()).isEqualTo("200 confirmed ann@example.com");
        assertThat(server.get(links.path("mail.profile", ann)).text()).isEqualTo("200 profile ann@example.com");
        assertThat(server.get(links.path("mail.settings", ann)).text()).isEqualTo("200 settings ann@example.com");
        assertThat(server.get(links.path("mail.slow", ann)).text()).isEqualTo("200 slow ann@example.com");
    }

    @Test
    void aPlainChangedOrBorrowedValueIsForbidden() {
        String link = links.path("mail.unsubscribe", Map.of("email", "ann@example.com"));
        assertThat(List.of(
                        "/app/unsubscribe/ann@example.com",
                        "/app/confirm?email=ann@example.com",
                        link + "00",
                        link.substring(0, link.length() - 1) + (link.endsWith("0") ? "1" : "0"),
                        link.replace("/unsubscribe/", "/delete/"),
                        link.replace("/unsubscribe/", "/confirm?email=")))
                .allSatisfy(changed ->
                        assertThat(server.get(changed).status()).as(changed).isEqualTo(403));
    }

    @ParameterizedTest
    @ValueSource(strings = {"email", "Email", "email%5B%5D", "email%5B0%5D", "!email"})
    void noOtherNameSmugglesInAPlainValue(String name) {
        for (String action : List.of("confirm", "profile", "settings")) {
            assertThat(server.get("/app/" + action + "?" + name + "=mallory").body())
                    .doesNotContain("mallory");
            assertThat(server.send("POST", "/app/" + action, name + "=mallory", Server.FORM)
                            .body())
                    .doesNotContain("mallory");
            String link = links.path("mail." + action, Map.of("email", "ann"));
            assertThat(server.send("POST", link, name + "=mallory", Server.FORM).text())
                    .endsWith(" ann");
        }
    }

    @Test
    void noHeaderChangesAPartOfASignedValue() {
        String link = links.path("mail.pay", Map.of("account", "ann"));

        assertThat(server.get(link, "account.id: mallory").text()).isEqualTo("200 paid to ann");
    }

    @Test
    void noHeaderSmugglesInAPlainValue() {
        assertThat(server.get("/app/profile", "Email: mallory").text()).isEqualTo("200 profile null");
        assertThat(server.get("/app/settings", "Email: mallory").text()).isEqualTo("200 settings null");
    }

    @Test
    void keysRotate() {
        try (Server both = start(NEW_KEY, OLD_KEY);
                Server renewed = start(NEW_KEY)) {
            Map.of("mail.invoice", Map.of("id", 5), "mail.unsubscribe", Map.of("email", "ann"))
                    .forEach((route, params) -> {
                        String old = links.path(route, params);
                        String fresh = both.links().path(route, params);
                        assertThat(both.get(old).status()).isEqualTo(200);
                        assertThat(renewed.get(old).status()).isEqualTo(403);
                        assertThat(renewed.get(fresh).status()).isEqualTo(200);
                        assertThat(server.get(fresh).status()).isEqualTo(403);
                    });
        }
    }

    @Test
    void aLinkOutlivesAChangeOfTheContextPath() {
        try (Server moved = Server.of(YAML.replace("/app", "/moved"))
                .beans(MailController.class)
                .properties("lead.router.signing.keys[0]=" + OLD_KEY)
                .start()) {
            String link = links.path("mail.invoice", Map.of("id", 5));
            assertThat(moved.get(link.replace("/app/", "/moved/")).status()).isEqualTo(200);
        }
    }

    @Test
    void aShortKeyStopsStartupWithoutBeingShown() {
        assertThatThrownBy(() -> start("hunter2").close())
                .hasStackTraceContaining("too short")
                .hasMessageNotContaining("hunter2");
    }
}

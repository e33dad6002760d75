package io.leadrouter.it.customized;

import static org.assertj.core.api.Assertions.assertThat;

import io.leadrouter.Router;
import io.leadrouter.it.support.Reply;
import io.leadrouter.it.support.Server;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.springframework.web.servlet.HandlerInterceptor;

/** An application that has set up Spring MVC in its own way answers the same without the starter, with it, and after the import. */
class CustomizedApplicationTest {

    private static final List<String> PATHS = List.of(
            "/open",
            "/OPEN",
            "/open/",
            "/secret",
            "/secret;a=b",
            "/users/ann",
            "/users/ann?full",
            "/users",
            "/later/5",
            "/later/x",
            "/files",
            "/files/a;k=1/b;j=2",
            "/any/x/5/y/z",
            "/pair/a.tar.gz;k=1",
            "/f/a.tar.gz",
            "/g/v1x",
            "/robots.txt",
            "/nowhere");

    private static final List<String> COMPARED = List.of(
            "Passed",
            "Access-Control-Allow-Origin",
            "Access-Control-Allow-Methods",
            "Content-Type",
            "Content-Language");

    @TempDir
    Path folder;

    static IntStream seeds() {
        return IntStream.range(0, Integer.getInteger("customized.seeds", Customizations.Mapping.values().length));
    }

    private static Map<String, String> answers(Server server, String prefix) {
        Map<String, String> answers = new LinkedHashMap<>();
        for (String path : PATHS) {
            for (String method : List.of("GET", "PUT")) {
                for (String header : List.of(
                        "Accept-Language: de",
                        "Accept-Language: fr-CA",
                        "Admin: yes",
                        "Origin: " + Customizations.FRIEND,
                        "Origin: https://own.test")) {
                    answers.put(
                            method + " " + path + " " + header,
                            describe(server.send(method, prefix + path, "", header)));
                }
            }
        }
        for (String origin : List.of(Customizations.FRIEND, "https://own.test")) {
            answers.put(
                    "preflight " + origin,
                    describe(server.send(
                            "OPTIONS",
                            prefix + "/users/ann",
                            "",
                            "Origin: " + origin,
                            "Access-Control-Request-Method: PUT",
                            "Admin: yes")));
        }
        return answers;
    }

    private static String describe(Reply reply) {
        return reply.status() + " " + (reply.status() == 200 ? reply.body() : "")
                + COMPARED.stream().map(reply::header).toList();
    }

    private static void assertSame(Map<String, String> expected, Server server, Customizations own, String stage) {
        List<String> differences = new ArrayList<>();
        answers(server, own.prefix()).forEach((request, answer) -> {
            if (!answer.equals(expected.get(request))) {
                differences.add("\n" + request + ": " + answer + ", not " + expected.get(request));
            }
        });
        assertThat(differences).as("%s, %s", stage, own).isEmpty();
    }

    private static String including(Path file) {
        return "lead.router.routes: [{ include: '" + file.toUri() + "' }]";
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void answersTheSame(int seed) {
        Customizations own = Customizations.of(seed);
        Path file = folder.resolve("routes.yml");
        Map<String, String> expected;
        try (Server server = own.plan("").withoutStarter().start()) {
            assertThat(server.context().containsBean("leadRouter")).isFalse();
            expected = answers(server, own.prefix());
        }
        assertThat(expected.get("GET /secret Accept-Language: de")).startsWith("403");
        assertThat(expected.get("GET /secret Admin: yes")).startsWith("200 secret");

        String report;
        try (Server server = own.plan("").start()) {
            assertSame(expected, server, own, "with the starter");
            report = server.runImport(file);
        }
        boolean overrides = own.mapping() == Customizations.Mapping.OWN_HANDLER_METHOD
                || own.mapping() == Customizations.Mapping.OWN_CORS_CHAIN;
        assertThat(Files.exists(file)).as(report).isEqualTo(!overrides && own.paths() != Customizations.Paths.ANY_CASE);
        if (overrides) {
            assertThat(report).contains("OwnMappings$");
            // Release 0.2.0 moved the methods of such a mapping, and its users have kept that file.
            try (Server server = own.withDefaultMapping().plan("").start()) {
                server.runImport(file);
            }
        }
        if (Files.exists(file)) {
            try (Server server = own.plan(including(file)).start()) {
                assertThat(server.bean(Router.class).routes()).hasSizeGreaterThan(4);
                assertSame(expected, server, own, "after the import");
            }
        }
    }

    static Stream<Customizations> guards() {
        return Stream.concat(
                Arrays.stream(Customizations.Mapping.values())
                        .map(mapping -> Customizations.plain(mapping, Customizations.Guard.ASKS_FOR_HANDLER)),
                Stream.of(
                        Customizations.plain(Customizations.Mapping.DEFAULT, Customizations.Guard.LISTS_WHEN_CREATED),
                        Customizations.plain(Customizations.Mapping.DEFAULT, Customizations.Guard.LISTS_WHEN_REFRESHED),
                        Customizations.plain(
                                Customizations.Mapping.SUBCLASS, Customizations.Guard.LISTS_WHEN_CREATED)));
    }

    /** Counts the requests that it has seen to their end. */
    static class Counting implements HandlerInterceptor {
        final Semaphore completed = new Semaphore(0);

        @Override
        public boolean preHandle(HttpServletRequest request, HttpServletResponse response, Object handler) {
            response.setHeader("Middleware", "passed");
            return true;
        }

        @Override
        public void afterCompletion(
                HttpServletRequest request, HttpServletResponse response, Object handler, Exception failure) {
            completed.release();
        }
    }

    @ParameterizedTest
    @MethodSource("guards")
    void aGuardFollowsARenameAndTheOldUrlIsGone(Customizations own) throws InterruptedException {
        String routes = """
                lead.router.routes:
                  - takes-over: true
                    middleware: [counting]
                    routes:
                      - GET [/{lang:en|de}]/hidden Vault::secret
                      - GET /files{rest:(?:/.*)?} Vault::file
                      - { path: '/later/{id:\\d+}', methods: [GET], host: app.test, to: 'Vault::later' }
                """;
        Counting counting = new Counting();
        try (Server server = own.plan(routes).singleton("counting", counting).start()) {
            for (String path : List.of("/hidden", "/de/hidden", "/later/5")) {
                assertThat(server.get(path).status()).as(path).isEqualTo(403);
                Reply reply = server.get(path, "Admin: yes");
                assertThat(reply.status() + " " + reply.header("Middleware"))
                        .as(path)
                        .isEqualTo("200 passed");
                assertThat(counting.completed.tryAcquire(1, TimeUnit.MINUTES)).isTrue();
            }
            // The annotations fit each of these, and no route does.
            assertThat(List.of(
                            server.get("/secret", "Admin: yes").status(),
                            server.get("/files/a//b").status(),
                            server.get("/later/5", "Admin: yes", "Host: other.test")
                                    .status()))
                    .containsOnly(404);
        }
    }
}

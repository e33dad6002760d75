package io.leadrouter.internal.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.leadrouter.Link;
import io.leadrouter.Route;
import io.leadrouter.RouteConfigurationException;
import io.leadrouter.RouteConfigurer;
import io.leadrouter.Router;
import io.leadrouter.Routes;
import io.leadrouter.support.App;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ReloadTest {

    private static final String INCLUDING = "lead.router.routes: [ { include: '${dir}/routes/*.yml' } ]";

    private static App startWith(String routes, Class<?>... beans) {
        return App.start(Map.of("application.yml", INCLUDING, "routes/a.yml", routes), beans);
    }

    /** Has a route for each page that it knows at the time. */
    static class Pages implements RouteConfigurer {
        final List<String> names = new CopyOnWriteArrayList<>();

        @Override
        public void configure(Routes routes) {
            names.forEach(name -> routes.get("/" + name).to("Echo::params").name(name));
        }
    }

    @Test
    void readsFilesAndConfigurersAgain() {
        try (App app = startWith("routes: [ /old Echo::params as page ]", EchoController.class, Pages.class)) {
            Link page = app.links().to("page");
            app.write("routes/a.yml", "routes: [ /new Echo::params as page ]");
            app.write("routes/b.yml", "routes: [ /added Echo::params ]");
            app.bean(Pages.class).names.add("java");
            assertThat(page.path()).isEqualTo("/old");

            app.router().reload();

            assertThat(page.path()).isEqualTo("/new");
            assertThat(Stream.of("/old", "/new", "/added", "/java")
                            .map(path -> app.get(path).status()))
                    .containsExactly(404, 200, 200, 200);
        }
    }

    @Test
    void aBrokenFileKeepsTheOldTableAndSaysWhy() {
        try (App app = startWith("routes: [ /old Echo::params as page ]", EchoController.class)) {
            Map.of(
                            "routes:\n  - [unclosed", "Bad YAML",
                            "routes:\n  - /new Echo::params\n  - /bad Echo::parms", "a.yml:3: Unknown action 'parms'",
                            "routes:\n  - { path: /new, redirect: nowhere }",
                                    "a.yml:2: The redirect goes to the unknown route")
                    .forEach((broken, why) -> {
                        app.write("routes/a.yml", broken);
                        assertThatExceptionOfType(RouteConfigurationException.class)
                                .isThrownBy(app.router()::reload)
                                .withMessageContaining(why);
                        assertThat(app.get("/old").status()).isEqualTo(200);
                        assertThat(app.get("/new").status()).isEqualTo(404);
                        assertThat(app.links().path("page")).isEqualTo("/old");
                    });

            app.write("routes/a.yml", "routes: [ /new Echo::params as page ]");
            app.router().reload();
            assertThat(app.links().path("page")).isEqualTo("/new");
        }
    }

    @Test
    void aConfigurerThatThrowsKeepsTheOldTable() {
        AtomicBoolean away = new AtomicBoolean();
        Router router = Router.of(routes -> {
            routes.get(away.get() ? "/half" : "/whole").name("page");
            if (away.get()) {
                throw new IllegalStateException("The database is away");
            }
        });
        away.set(true);
        assertThatThrownBy(router::reload).hasMessage("The database is away");
        assertThat(router.links().path("page")).isEqualTo("/whole");
    }

    /** Each table has its version in every place, and in its own order, so that a mixture of two shows. */
    private static String table(String version) {
        String shared = "  - { path: '/shared/{V}', to: Echo::params, name: V, defaults: { table: V } }\n";
        String own = "  - { path: '/V/{V}', to: Echo::params, name: own }\n";
        return ("routes:\n" + (version.equals("a") ? shared + own : own + shared)).replace("V", version);
    }

    @Test
    void noAnswerMixesTwoTablesWhileReloadsRun() throws Exception {
        int threads = 8;
        ExecutorService pool = Executors.newFixedThreadPool(threads);
        AtomicBoolean reloading = new AtomicBoolean(true);
        Set<String> seen = ConcurrentHashMap.newKeySet();
        try (App app = startWith(table("a"), EchoController.class)) {
            List<Supplier<String>> questions = List.of(
                    () -> app.get("/shared/1").body(),
                    () -> app.links().path("own", Map.of("a", 1, "b", 2)),
                    () -> app.router().routes().stream()
                            .map(Route::template)
                            .toList()
                            .toString(),
                    () -> app.router()
                            .match("GET", "/shared/1")
                            .map(match -> match.route().name() + " " + match.params())
                            .orElse("no match"));
            List<Future<?>> askers = IntStream.range(0, threads)
                    .<Future<?>>mapToObj(thread -> pool.submit(() -> {
                        while (reloading.get()) {
                            seen.add(questions.get(thread % questions.size()).get());
                        }
                    }))
                    .toList();
            try {
                // Goes on until each question has met both tables, however the threads are scheduled.
                for (int i = 0; i < 100 || (seen.size() < 2 * questions.size() && i < 10_000); i++) {
                    app.write("routes/a.yml", table(i % 2 == 0 ? "b" : "a"));
                    app.router().reload();
                }
            } finally {
                reloading.set(false);
            }
            for (Future<?> asker : askers) {
                asker.get();
            }
        } finally {
            pool.shutdown();
        }
        assertThat(seen)
                .containsExactlyInAnyOrder(
                        "{a=1, table=a}",
                        "{b=1, table=b}",
                        "/a/1?b=2",
                        "/b/2?a=1",
                        "[/shared/{a}, /a/{a}]",
                        "[/b/{b}, /shared/{b}]",
                        "a {a=1, table=a}",
                        "b {b=1, table=b}");
    }
}

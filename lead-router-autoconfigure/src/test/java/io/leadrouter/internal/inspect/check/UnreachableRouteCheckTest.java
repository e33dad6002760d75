package io.leadrouter.internal.inspect.check;

import static org.assertj.core.api.Assertions.assertThat;

import io.leadrouter.Route;
import io.leadrouter.RouteSpec;
import io.leadrouter.Router;
import io.leadrouter.internal.core.problem.ProblemCollector;
import io.leadrouter.internal.core.table.RouteTable;
import io.leadrouter.internal.router.DefaultRouter;
import io.leadrouter.internal.router.TableCheckContext;
import io.leadrouter.support.App;
import io.leadrouter.support.RandomRoutes;
import io.leadrouter.support.Shared;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.statistics.Statistics;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class UnreachableRouteCheckTest {

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            true;  /p/{a}               ; /p/new
            true;  /p/{a:[a-z0-9]+}     ; /p/{b:\\d+}
            true;  /{path:.*}           ; /posts/{id}[.{format}]
            true;  [/{args}]*           ; /a/{b}/c
            true;  /a[/{b}]             ; /a
            true;  /{a}                 ; /{b}-{c}
            true;  /{a}                 ; /{b:(?!x)\\w+}
            true;  /{x:en|fr} /{x:de}   ; /{y:de|en}
            true;  /a /a/{b}            ; /a[/{c}]
            true;  / /{a}               ; [/{b}]
            true;  GET,POST=/a          ; GET=/a
            true;  GET=/a POST=/{a}     ; GET,POST=/a
            false; /p/new               ; /p/{a}
            false; /p/{a:\\d+}          ; /p/{b:[a-z0-9]+}
            false; /a                   ; /a/
            false; /a/{b}               ; /a[/{c}]
            false; /{a:[^/]+}           ; /{b}
            false; /{a:(?!x).+}         ; /b
            false; GET=/a               ; /a
            false; GET=/a               ; GET,POST=/a
            false; /a                   ; HEAD=/a
            false; /a                   ; OPTIONS=/a
            """)
    void comparesWhatTemplatesAccept(boolean hidden, String earlier, String later) {
        List<String> problems = problems(Router.of(routes -> {
            for (String row : (earlier + " " + later).split(" +", -1)) {
                String[] halves = row.split("=", 2);
                routes.bind(halves[halves.length - 1])
                        .methods(halves.length == 1 ? new String[0] : halves[0].split(",", -1));
            }
        }));
        assertThat(problems).hasSize(hidden ? 1 : 0);
    }

    @Test
    void otherConditionsCount() {
        assertThat(second(first -> first.host("{t}.example.com"), second -> second.host("a.example.com")))
                .isTrue();
        assertThat(second(
                        first -> {},
                        second -> second.host("{t}.example.com").scheme("https").produces("text/html")))
                .isTrue();
        assertThat(second(first -> first.host("a.example.com"), second -> second.host("{t}.example.com")))
                .isFalse();
        assertThat(second(first -> first.host("{t:.*}"), second -> {})).isFalse();
        assertThat(second(first -> first.scheme("https"), second -> {})).isFalse();
        assertThat(second(first -> first.params("a"), second -> second.params("a=1", "b")))
                .isTrue();
        assertThat(second(first -> first.params("a=1"), second -> second.params("a")))
                .isFalse();
        assertThat(second(first -> first.headers("A"), second -> {})).isFalse();
        assertThat(second(first -> first.produces("text/html"), second -> second.produces("text/csv")))
                .isFalse();
        assertThat(second(first -> first.resolver(Optional::of), second -> {})).isFalse();
    }

    private static boolean second(Consumer<RouteSpec> first, Consumer<RouteSpec> second) {
        return !problems(Router.of(
                        routes -> List.of(first, second).forEach(settings -> settings.accept(routes.get("/a")))))
                .isEmpty();
    }

    @Test
    void stopsStartupAndNamesBothRoutes() {
        String yaml = """
                lead.router.routes:
                  - { path: '/posts/{id}', view: post, name: post }
                  - { path: /posts/new, view: form, name: form }
                """;
        assertThat(App.failure(yaml))
                .contains("application.yml:3: The route form /posts/new", "goes first to post /posts/{id}")
                .containsPattern("Move it above \\S*application.yml:2");
        try (App app = App.start(yaml + "lead.router.checks.unreachable: warn")) {
            assertThat(app.router().routes()).hasSize(2);
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            github-v3; ''
            azure; ''
            github-rest; 72 73 75 111 112 278 283 326 402 403 405 406 407 464 468 641 683 861 997 998 999 1000 1003 1005 1007 1008 1010
            """)
    void findsTheHiddenRowsOfRealTables(String table, String lines) throws IOException {
        List<RandomRoutes.Row> rows = Shared.lines("route-tables/" + table + ".tsv").stream()
                .map(line -> line.split("\t", -1))
                .map(row -> new RandomRoutes.Row(row[1], List.of(row[0]), null, Map.of()))
                .toList();
        assertThat(hidden(RandomRoutes.router(rows)).stream()
                        .map(name -> Integer.toString(Integer.parseInt(name.substring(1)) + 1))
                        .collect(Collectors.joining(" ")))
                .isEqualTo(lines);
    }

    @Property(tries = 150, seed = "3")
    void noRequestReachesAReportedRoute(@ForAll long seed) {
        RandomRoutes random = new RandomRoutes(seed);
        List<RandomRoutes.Row> table = random.table(12);
        Router router = RandomRoutes.router(table);
        List<String> hidden = hidden(router);
        for (int i = 0; i < 1000 && !hidden.isEmpty(); i++) {
            String url = random.url();
            router.match(random.pick(List.of("GET", "POST", "PUT", "HEAD")), url)
                    .ifPresent(match -> assertThat(match.route().name())
                            .as("%s in %s", url, table)
                            .isNotIn(hidden));
        }
        Statistics.collect(hidden.isEmpty());
        Statistics.coverage(coverage -> coverage.check(false).percentage(share -> share > 30));
    }

    private static List<String> hidden(Router router) {
        RouteTable table = ((DefaultRouter) router).snapshot().table();
        HiddenRouteFinder hiding =
                new HiddenRouteFinder(((DefaultRouter) router).snapshot().matcher());
        return table.routes().stream()
                .filter(route -> !hiding.hidingRoutes(route).isEmpty())
                .map(Route::name)
                .toList();
    }

    private static List<String> problems(Router router) {
        ProblemCollector problems = new ProblemCollector();
        new UnreachableRouteCheck()
                .check(
                        new TableCheckContext(
                                ((DefaultRouter) router).snapshot().matcher(),
                                true,
                                () -> RouteTable.EMPTY,
                                ((DefaultRouter) router).snapshot()::endpoints),
                        problems);
        return problems.texts();
    }
}

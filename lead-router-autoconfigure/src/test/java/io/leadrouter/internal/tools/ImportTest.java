package io.leadrouter.internal.tools;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.leadrouter.internal.router.DefaultRouter;
import io.leadrouter.internal.tools.importer.RouteImporter;
import io.leadrouter.support.App;
import io.leadrouter.support.GeneratedControllers;
import io.leadrouter.support.RandomRoutes;
import io.leadrouter.support.Shared;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.springframework.core.io.ClassPathResource;
import org.springframework.util.FileSystemUtils;
import org.springframework.util.StringUtils;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;

/** An application answers as before once its mappings are imported, with the annotations and without. */
class ImportTest {

    private static final String BEFORE = "logging.level.root: error\n";
    private static final String AFTER =
            BEFORE + "lead.router: { trailing-slash: strict, routes: [{ include: '${dir}/routes.yml' }] }\n";

    private static final int SEEDS = Integer.getInteger("import.seeds", 2);
    private static final int RANDOM_ROWS = 20;

    private record Request(String method, String target, String header) {}

    private record Imported(String file, String report) {}

    private static Imported runImport(App app) throws IOException {
        Path file = Files.createTempDirectory("import").resolve("routes.yml");
        try {
            String report = RouteImporter.write(app.context(), ((DefaultRouter) app.router()).snapshot(), file);
            assertThatThrownBy(
                            () -> RouteImporter.write(app.context(), ((DefaultRouter) app.router()).snapshot(), file))
                    .hasMessageContaining("overwrites nothing");
            return new Imported(Files.readString(file), report);
        } finally {
            FileSystemUtils.deleteRecursively(file.getParent());
        }
    }

    private static String answer(App app, Request request) {
        App.Reply reply = app.send(request.method(), request.target(), "", request.header());
        return reply.status() != 200 ? String.valueOf(reply.status()) : reply.body();
    }

    /** Returns the number of mappings that moved. */
    private static int assertSameAnswers(List<GeneratedControllers.Row> rows, List<Request> requests)
            throws IOException {
        Map<Request, String> expected = new LinkedHashMap<>();
        Imported imported;
        try (GeneratedControllers annotated = new GeneratedControllers(rows, row -> true)) {
            try (App app = annotated.start(Map.of("application.yml", BEFORE))) {
                requests.forEach(request -> expected.put(request, answer(app, request)));
                imported = runImport(app);
            }
            // A tie, which the first route now wins.
            expected.values().removeIf("500"::equals);
            assertThat(expected.values()).anyMatch(answer -> answer.startsWith("m"));
            assertAnswers(annotated, imported, expected);
        }
        Set<String> moved = Pattern.compile("::m(\\d+)")
                .matcher(imported.file())
                .results()
                .map(found -> found.group(1))
                .collect(Collectors.toSet());
        try (GeneratedControllers bare = new GeneratedControllers(rows, row -> !moved.contains(String.valueOf(row)))) {
            assertAnswers(bare, imported, expected);
        }
        return moved.size();
    }

    private static void assertAnswers(
            GeneratedControllers controllers, Imported imported, Map<Request, String> expected) {
        try (App app = controllers.start(Map.of("application.yml", AFTER, "routes.yml", imported.file()))) {
            expected.forEach((request, answer) -> assertThat(answer(app, request))
                    .as(() -> request + " after\n" + StringUtils.truncate(imported.report() + imported.file(), 6000))
                    .isEqualTo(answer));
        }
    }

    static String[] tables() {
        return System.getProperty("import.tables", "urlaubsverwaltung,github-v3")
                .split(",", -1);
    }

    @ParameterizedTest
    @MethodSource("tables")
    void realTablesMove(String table) throws IOException {
        // Spring itself refuses a row that stands twice.
        List<GeneratedControllers.Row> rows = Shared.lines("route-tables/" + table + ".tsv").stream()
                .distinct()
                .map(GeneratedControllers.Row::parse)
                .toList();
        List<Request> requests = new ArrayList<>();
        for (GeneratedControllers.Row row : rows) {
            String method = row.methods().isEmpty() ? "GET" : row.methods().split("[|,]", -1)[0];
            String path = row.pattern().replaceAll("\\{(\\w+)[^}]*}", "x$1");
            requests.add(new Request(
                    method,
                    path + "?" + row.params().replace(',', '&'),
                    row.headers().isEmpty() ? "A: b" : (row.headers() + "=x").replaceFirst("=([^=]*).*", ": $1")));
            if (rows.size() < 2000) {
                Stream.of(
                                new Request(method, path, "A: b"),
                                new Request("DELETE", path, "A: b"),
                                new Request(method, path + "/", "A: b"))
                        .forEach(requests::add);
            }
        }
        int moved = assertSameAnswers(rows, requests);
        assertThat(moved * 100.0 / rows.size()).isGreaterThanOrEqualTo(97);
    }

    @Test
    void randomMappingsMove() throws IOException {
        int moved = 0;
        for (long seed = 1; seed <= SEEDS; seed++) {
            moved += importRandomMappings(seed);
        }
        assertThat(moved).isGreaterThan(SEEDS * RANDOM_ROWS / 2);
    }

    private static int importRandomMappings(long seed) throws IOException {
        RandomRoutes random = new RandomRoutes(seed);
        List<GeneratedControllers.Row> rows = Stream.generate(() -> new GeneratedControllers.Row(
                        random.pick(List.of("GET", "GET", "POST", "GET|POST", "")),
                        pattern(random),
                        random.pick(List.of("", "", "", "p", "!p", "p=1")),
                        random.pick(List.of("", "", "", "", "H", "Accept=text/csv"))))
                .limit(RANDOM_ROWS)
                .distinct()
                .toList();
        List<Request> requests = Stream.generate(() -> new Request(
                        random.pick(List.of("GET", "GET", "POST", "PUT")),
                        Stream.generate(() -> "/" + random.pick(List.of("a", "b", "c", "1", "a.b", ".b")))
                                        .limit(random.pick(List.of(1, 2, 2, 3, 4)))
                                        .collect(Collectors.joining())
                                + random.pick(List.of("", "", "", "/"))
                                + random.pick(List.of("", "?p=1", "?p=2")),
                        random.pick(List.of("A: b", "H: x", "Accept: text/csv", "Accept: text/html,*/*;q=0.8"))))
                .limit(500)
                .toList();
        rows = new ArrayList<>(rows);
        // So that the file is never empty.
        rows.add(new GeneratedControllers.Row("PATCH", "/c", "", ""));
        return assertSameAnswers(rows, requests);
    }

    private static String pattern(RandomRoutes random) {
        StringBuilder pattern = new StringBuilder();
        for (int i = random.pick(List.of(1, 2, 2, 3)); i > 0; i--) {
            pattern.append('/')
                    .append(random.pick(List.of(
                                    "a",
                                    "a",
                                    "b",
                                    "c",
                                    "{v#}",
                                    "{v#}",
                                    "{v#:\\d+}",
                                    "{v#:[^.]*}",
                                    "{v#:(?!c).*}",
                                    "{v#}.b",
                                    "*"))
                            .replace("#", "" + i));
        }
        return pattern + random.pick(List.of("", "", "", "", "", "/", "/**", "/{*rest}"));
    }

    @RestController
    @RequestMapping("/owners")
    static class OwnersController {
        @GetMapping
        String list() {
            return "list";
        }

        @GetMapping("/{id}")
        String show(@PathVariable long id) {
            return "html";
        }

        @GetMapping(path = "/{id}", produces = "application/json")
        String show(@PathVariable long id, Locale locale) {
            return "json";
        }

        @GetMapping("/{owner-id}/pets")
        String pets() {
            return "pets";
        }

        @GetMapping("/me/pets")
        String myPets() {
            return "my pets";
        }
    }

    @RestController
    static class ShellController {
        @GetMapping("/about us")
        String about() {
            return "about";
        }

        @GetMapping("/{path:[^.]*}/**")
        String shell() {
            return "shell";
        }
    }

    @Test
    void theFileIsOneToKeepAndTheReportSaysWhatStays() throws IOException {
        Imported imported;
        try (App app = App.start(BEFORE, OwnersController.class, ShellController.class)) {
            imported = runImport(app);
        }
        assertThat(imported.file())
                .isEqualTo(new ClassPathResource("tools/imported.yml")
                        .getContentAsString(StandardCharsets.UTF_8)
                        .replace("\r\n", "\n"));
        assertThat(imported.report())
                .contains(
                        "Moved 5 of 7 mappings",
                        "- include: file:",
                        "trailing-slash=strict",
                        "Owners::pets GET /owners/{owner-id}/pets\n    A template cannot say its pattern",
                        "As a route, GET /owners/me/pets would go to Owners::pets");
        try (App app = App.start(
                Map.of("application.yml", AFTER, "routes.yml", imported.file()),
                OwnersController.class,
                ShellController.class)) {
            assertThat(Stream.of("/owners", "/owners/1", "/owners/me/pets", "/owners/1/pets", "/about%20us", "/a/b")
                            .map(path -> app.get(path).body()))
                    .containsExactly("list", "html", "my pets", "pets", "about", "shell");
            assertThat(app.get("/owners/1", "Accept: application/json, text/plain, */*")
                            .body())
                    .isEqualTo("json");
        }
    }
}

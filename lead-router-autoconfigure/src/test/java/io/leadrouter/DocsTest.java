package io.leadrouter;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.springframework.util.StringUtils;

/** Keeps the examples in the manual true. */
class DocsTest {

    private static final Path ROOT = Path.of("..");
    private static final Pattern BLOCK = Pattern.compile(
            "(?:<!-- from: (\\S+) -->\\n)?```(yaml|java|html|xml|typescript|ts|properties|json)\\n(.*?)```",
            Pattern.DOTALL);
    private static final Pattern LINK = Pattern.compile("]\\((?!https?:)([^)#]*)(?:#([^)]+))?\\)");

    static List<Path> pages() throws IOException {
        try (Stream<Path> docs = Files.walk(ROOT.resolve("docs"))) {
            return Stream.concat(
                            Stream.of(ROOT.resolve("README.md"), ROOT.resolve("samples/blog/README.md")),
                            docs.filter(file -> file.toString().endsWith(".md")).sorted())
                    .toList();
        }
    }

    @ParameterizedTest
    @MethodSource("pages")
    void eachCodeBlockStandsInTheFileThatItNames(Path page) throws IOException {
        Matcher block = BLOCK.matcher(read(page));
        while (block.find()) {
            assertThat(block.group(1)).as("the source of%n%s", block.group(3)).isNotNull();
            assertThat(bare(read(ROOT.resolve(block.group(1)))))
                    .as(block.group(1))
                    .containsSubsequence(
                            Arrays.stream(block.group(3).split("(?m)^ *(?:// |# |<!-- )?\\.\\.\\.(?: -->)?$", -1))
                                    .map(DocsTest::bare)
                                    .filter(part -> !part.isEmpty())
                                    .toList());
        }
    }

    @ParameterizedTest
    @MethodSource("pages")
    void eachLinkLeadsSomewhere(Path page) throws IOException {
        Matcher link = LINK.matcher(read(page).replaceAll("(?s)```.*?```|`[^`\\n]*`", ""));
        while (link.find()) {
            Path target = link.group(1).isEmpty() ? page : page.resolveSibling(link.group(1));
            assertThat(target).exists();
            if (link.group(2) != null) {
                assertThat(read(target)
                                .lines()
                                .filter(line -> line.startsWith("#"))
                                .map(line -> line.toLowerCase(Locale.ROOT)
                                        .replaceAll("[^\\w -]", "")
                                        .strip()
                                        .replace(' ', '-')))
                        .as("the headings of %s", target)
                        .contains(link.group(2));
            }
        }
    }

    @Test
    void theTableOfMatchesIsTrue() throws IOException {
        assertThat(rows("templates.md", "matches"))
                .isNotEmpty()
                .allSatisfy(row -> assertThat(Router.of(routes -> routes.bind(row.get(0)))
                                .match("GET", row.get(1))
                                .map(match -> match.params().toString())
                                .orElse("no match"))
                        .isEqualTo(row.get(2)));
    }

    @Test
    void theTableOfJoinsIsTrue() throws IOException {
        assertThat(rows("templates.md", "joins"))
                .isNotEmpty()
                .allSatisfy(row -> assertThat(Router.of(routes ->
                                        routes.group().prefix(row.get(0)).routes(group -> group.bind(row.get(1))))
                                .routes()
                                .get(0)
                                .template())
                        .isEqualTo(row.get(2)));
    }

    @Test
    void theTableOfLinksIsTrue() throws IOException {
        assertThat(rows("links.md", "links")).isNotEmpty().allSatisfy(row -> {
            Link link = Router.of(routes ->
                            routes.bind(row.get(0)).defaults(pairs(row.get(1))).name("r"))
                    .links()
                    .to("r")
                    .with(pairs(row.get(2)));
            assertThat(link.isReachable() ? link.path() : "refused").isEqualTo(row.get(3));
        });
    }

    @Test
    void aRouterNeedsNoContext() {
        Router router = Router.of(routes -> routes.get("/posts/{id}").name("post"));
        RouteMatch match = router.match("GET", "/posts/5").orElseThrow(); // params() is {id=5}
        String link = router.links().path("post", Map.of("id", 5)); // /posts/5

        assertThat(match.params()).isEqualTo(Map.of("id", "5"));
        assertThat(link).isEqualTo("/posts/5");
    }

    private static List<List<String>> rows(String page, String table) throws IOException {
        return read(ROOT.resolve("docs/reference").resolve(page))
                .lines()
                .dropWhile(line -> !line.equals("<!-- checked: " + table + " -->"))
                .skip(3)
                .takeWhile(line -> line.startsWith("|"))
                .map(line -> Arrays.stream(line.substring(1).split("(?<!\\\\)\\|", -1))
                        .map(cell -> cell.strip().replace("`", "").replace("\\|", "|"))
                        .toList())
                .toList();
    }

    private static Map<String, String> pairs(String cell) {
        return Arrays.stream(StringUtils.tokenizeToStringArray(cell, ","))
                .map(pair -> pair.split("=", 2))
                .collect(Collectors.toMap(pair -> pair[0], pair -> pair[1]));
    }

    private static String read(Path file) throws IOException {
        return Files.readString(file).replace("\r\n", "\n");
    }

    /** Without indentation and blank lines. */
    private static String bare(String text) {
        return text.lines().map(String::strip).filter(line -> !line.isEmpty()).collect(Collectors.joining("\n"));
    }

    @Test
    void eachClassThatTheArchitectureNamesExists() throws IOException {
        Set<String> known = new HashSet<>(Set.of("Binder", "RequestMappingInfo", "Checks"));
        for (Path folder : List.of(Path.of("src"), ROOT.resolve("verification/integration-tests/src"))) {
            try (Stream<Path> files = Files.walk(folder)) {
                files.forEach(file -> known.add(
                        StringUtils.stripFilenameExtension(file.getFileName().toString())));
            }
        }
        assertThat(Pattern.compile("`([A-Z][a-z]\\w+)[`.]")
                        .matcher(read(ROOT.resolve("docs/architecture.md")))
                        .results()
                        .map(name -> name.group(1))
                        .toList())
                .isNotEmpty()
                .isSubsetOf(known);
    }
}

package io.leadrouter.internal.core.link;

import static org.assertj.core.api.Assertions.assertThat;

import io.leadrouter.internal.core.table.TableRoute;
import io.leadrouter.internal.router.DefaultRouter;
import io.leadrouter.internal.router.RouterSnapshot;
import io.leadrouter.support.RandomRoutes;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.statistics.Statistics;

class SimpleLinkCacheTest {

    @Property(tries = 300, seed = "6")
    void aShortcutGivesTheSameLinkAndNeverACapturedOne(@ForAll long seed) {
        RandomRoutes random = new RandomRoutes(seed);
        compare(random, random.table(15), 10);
        Statistics.coverage(coverage -> coverage.check("shortcut").percentage(share -> share > 3));
    }

    /** Few words and many groups, so that one way to write a template often reads as another. */
    @Property(tries = 2500, seed = "7")
    void soItDoesForOptionalGroupsExtensionsAndHosts(@ForAll long seed) {
        RandomRoutes random = new RandomRoutes(seed);
        compare(random, Stream.generate(() -> rowWithGroups(random)).limit(2).toList(), 25);
        Statistics.coverage(coverage -> coverage.check("shortcut").percentage(share -> share > 10));
    }

    private static RandomRoutes.Row rowWithGroups(RandomRoutes random) {
        List<String> pieces = List.of(
                "/a",
                "/b",
                "/a.b",
                "/#",
                "/#",
                "/#.b",
                "/a.#",
                "/#[.#]",
                "/#[.b]",
                "/#[.#][.#]",
                "/a[.#]",
                "[/#]",
                "[/#]",
                "[/#[/#]]",
                "[/a]",
                "[/a/#]",
                "[/#/b]",
                "[/#.#]",
                "[/#[.#]]",
                "/a[b]");
        int[] variables = {0};
        String template = Pattern.compile("#")
                .matcher(Stream.generate(() -> random.pick(pieces))
                        .limit(random.pick(List.of(1, 2, 2, 3)))
                        .collect(Collectors.joining()))
                .replaceAll(found -> "{v" + variables[0]++
                        + random.pick(List.of("", "", "", "", ":[0-9]+", ":a|b", ":[a-z.]+", ":(?!b)[a-z0-9]+")) + "}");
        return new RandomRoutes.Row(
                template + random.pick(List.of("", "", "", "", "/")),
                List.of(),
                random.pick(Arrays.asList(
                        null,
                        null,
                        null,
                        "a.example.com",
                        "ba.example.com",
                        "{h}.example.com",
                        "{h:.+}.com",
                        "{h}.{g}.com",
                        "a.{h}",
                        "a{h}.example.com")),
                variables[0] == 0
                        ? Map.of()
                        : random.pick(
                                List.of(Map.of(), Map.of(), Map.of("v0", "a"), Map.of("v" + (variables[0] - 1), "1"))));
    }

    private static void compare(RandomRoutes random, List<RandomRoutes.Row> table, int linksPerRoute) {
        RouterSnapshot snapshot = ((DefaultRouter) RandomRoutes.router(table)).snapshot();
        for (TableRoute route : snapshot.table().routes()) {
            for (int i = 0; i < linksPerRoute; i++) {
                Map<String, Object> params = values(random, route.variables(), 6);
                params.putAll(values(random, List.of("q", "a b"), 1));
                Map<String, Object> query = values(random, List.of("q", "v0"), 1);
                boolean fullUrl = i % 5 == 0;
                String link = snapshot.links().simpleLinks.write(route.name(), params, query, fullUrl);
                Statistics.collect(link != null ? "shortcut" : "general");
                if (link != null) {
                    LinkValues values = new LinkValues(route.name(), params).withQuery(query);
                    assertThat(ResolvedLink.isReachable(snapshot.links(), values))
                            .as("%s from %s to %s in %s", link, params, route, table)
                            .isTrue();
                    ResolvedLink general = ResolvedLink.of(snapshot.links(), values);
                    assertThat(link).isEqualTo(fullUrl ? general.url() : general.path());
                }
            }
        }
    }

    /** @param eighths how many of the names get a value */
    private static Map<String, Object> values(RandomRoutes random, List<String> names, int eighths) {
        Map<String, Object> values = new LinkedHashMap<>();
        for (String name : names) {
            if (random.pick(List.of(0, 1, 2, 3, 4, 5, 6, 7)) < eighths) {
                values.put(
                        name,
                        random.pick(Arrays.asList(
                                random.value(),
                                random.value(),
                                random.value(),
                                "a",
                                "a",
                                "b",
                                "example",
                                1,
                                12L,
                                null)));
            }
        }
        return values;
    }
}

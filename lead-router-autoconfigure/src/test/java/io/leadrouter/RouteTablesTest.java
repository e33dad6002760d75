package io.leadrouter;

import static org.assertj.core.api.Assertions.assertThat;

import io.leadrouter.support.Shared;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.util.StringUtils;

/** Real tables route as a plain first-match scan with regexes would route them. */
class RouteTablesTest {

    @ParameterizedTest
    @ValueSource(strings = {"github-v3", "github-rest", "azure"})
    void eachRowReachesTheFirstRouteThatFits(String table) throws IOException {
        List<String[]> rows = Shared.lines("route-tables/" + table + ".tsv").stream()
                .map(line -> line.split("\t", -1))
                .toList();
        List<Pattern> patterns = rows.stream()
                .map(row -> Pattern.compile(Pattern.quote(row[1]).replaceAll("\\{\\w+}", "\\\\E[^/]+\\\\Q")))
                .toList();
        // No variable takes a slash, so only a row with as many can fit.
        Map<String, List<Integer>> byKind = IntStream.range(0, rows.size())
                .boxed()
                .collect(Collectors.groupingBy(i -> methodAndDepth(rows.get(i))));
        Router router = Router.of(routes -> {
            for (int i = 0; i < rows.size(); i++) {
                routes.bind(rows.get(i)[1]).methods(rows.get(i)[0]).name("r" + i);
            }
        });
        assertThat(router.routes()).hasSameSizeAs(rows).isNotEmpty();
        for (String[] row : rows) {
            String path = row[1].replaceAll("\\{(\\w+)}", "x$1");
            int first = byKind.get(methodAndDepth(row)).stream()
                    .filter(i -> patterns.get(i).matcher(path).matches())
                    .findFirst()
                    .orElseThrow();
            assertThat(router.match(row[0], path).orElseThrow().route().name())
                    .as(path)
                    .isEqualTo("r" + first);
        }
    }

    private static String methodAndDepth(String[] row) {
        return row[0] + StringUtils.countOccurrencesOf(row[1], "/");
    }
}

package io.leadrouter;

import static org.assertj.core.api.Assertions.assertThat;

import io.leadrouter.support.Shared;
import java.io.IOException;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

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
        Router router = Router.of(routes -> {
            for (int i = 0; i < rows.size(); i++) {
                routes.bind(rows.get(i)[1]).methods(rows.get(i)[0]).name("r" + i);
            }
        });
        assertThat(router.routes()).hasSameSizeAs(rows).isNotEmpty();
        for (String[] row : rows) {
            String path = row[1].replaceAll("\\{(\\w+)}", "x$1");
            int first = IntStream.range(0, rows.size())
                    .filter(i -> rows.get(i)[0].equals(row[0])
                            && patterns.get(i).matcher(path).matches())
                    .findFirst()
                    .orElseThrow();
            assertThat(router.match(row[0], path).orElseThrow().route().name())
                    .as(path)
                    .isEqualTo("r" + first);
        }
    }
}

package io.leadrouter.internal.match;

import static org.assertj.core.api.Assertions.assertThat;

import io.leadrouter.Router;
import io.leadrouter.support.RandomRoutes;
import java.util.List;
import java.util.Optional;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.statistics.Statistics;

class MatcherPropertiesTest {

    @Property(tries = 400, seed = "1")
    void theIndexAgreesWithAPlainScan(@ForAll long seed) {
        RandomRoutes random = new RandomRoutes(seed);
        List<RandomRoutes.Row> table = random.table(random.pick(List.of(1, 3, 10, 30)));
        Router router = RandomRoutes.router(table);
        PlainMatcher plain = new PlainMatcher(router);
        for (int i = 0; i < 60; i++) {
            String method = random.pick(List.of("GET", "POST", "PUT"));
            String url = random.url();
            Optional<List<Object>> expected = plain.match(method, url);
            assertThat(router.match(method, url)
                            .map(match -> List.of(match.route().name(), match.params())))
                    .as("%s %s in %s", method, url, table)
                    .isEqualTo(expected);
            String path = url.substring(url.indexOf('/', "http://".length()))
                    + random.pick(List.of("", "", "?a=/b", ";m", "/", "%61", "%20"));
            assertThat(router.match(method, path)
                            .map(match -> List.of(match.route().name(), match.params())))
                    .as("%s %s in %s", method, path, table)
                    .isEqualTo(plain.match(method, path));
            Statistics.collect(expected.isPresent());
        }
        Statistics.coverage(coverage -> coverage.check(true).percentage(share -> share > 20));
    }
}

package io.leadrouter.internal.core.match;

import static org.assertj.core.api.Assertions.assertThat;

import io.leadrouter.Router;
import io.leadrouter.support.RandomRoutes;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.statistics.Statistics;

class MatcherPropertiesTest {

    // In these texts, each @ stands for one of the words.
    private static final List<String> WORDS = List.of("a", "b", "ab", "1", "12", "a-long-word", "another-long-word");
    private static final List<String> FORMS = List.of(
            "/{v:\\d+-@}",
            "/{v:@|@}",
            "/{v:^@\\.[a-z]+$|\\d*@?}",
            "/{v:(@|x\\d+)-?@}",
            "/{v:[a-z]{1,2}@{2}}",
            "/{v:(?i)@}",
            "/{v:(?!b)(?<n>@|\\p{L}(?:@))(?<=.)}",
            "/{v:(@)\\1@?+}",
            "/{v:(?>@)[|)]*\\Q@\\E}",
            "/{v:\\x61?(@|)(?=@)..?}",
            "/{v}-@",
            "/{v}[.@]",
            "/{v:.*}/@",
            "/{v:@/[^/]+}[/@]",
            "[/{v}]*/@",
            "[/@]+/{v}",
            "/{v}.{w:@|@}",
            "[/@][/{v}]",
            "/{v:\u0100?@\ud83d\ude00*}");
    private static final List<String> HOSTS =
            List.of("@.example.com", "{h}-@.example.{tld}", "{h:.+}.@", "[@.]example.com");
    private static final List<String> PATHS = List.of(
            "/@",
            "/@",
            "/@-@",
            "/@.@",
            "/@/@",
            "/@/@/@",
            "/@@",
            "/@%2F@",
            "/@%00@",
            "/%C4%80@%F0%9F%98%80",
            "/A",
            "/@;m");

    @Property(tries = 400, seed = "1")
    void theIndexAgreesWithAPlainScan(@ForAll long seed) {
        RandomRoutes random = new RandomRoutes(seed);
        List<RandomRoutes.Row> table = random.table(random.pick(List.of(1, 3, 10, 30)));
        Router router = RandomRoutes.router(table);
        PlainMatcher plain = new PlainMatcher(router);
        for (int i = 0; i < 60; i++) {
            String method = random.pick(List.of("GET", "GET", "POST", "PUT", "HEAD", "OPTIONS"));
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

    /** Each route is a variation of one of a few rows, so that the index has to tell many of one shape apart. */
    @Property(tries = 300, seed = "2")
    void theIndexAgreesWithAPlainScanAmongRoutesOfOneShape(@ForAll long seed) {
        RandomRoutes random = new RandomRoutes(seed);
        List<String> forms = Stream.generate(() -> random.pick(FORMS)).limit(2).toList();
        List<RandomRoutes.Row> table = Stream.generate(() -> new RandomRoutes.Row(
                        vary(random.pick(forms), random),
                        random.pick(List.of(List.of("GET"), List.of("GET"), List.of())),
                        random.pick(List.of(true, false, false)) ? vary(random.pick(HOSTS), random) : null,
                        Map.of()))
                .limit(40)
                .toList();
        Router router = RandomRoutes.router(table);
        PlainMatcher plain = new PlainMatcher(router);
        for (int i = 0; i < 60; i++) {
            String url = vary(random.pick(List.of("", "http://@.example.com", "http://x-@.example.@")), random)
                    + vary(random.pick(PATHS), random);
            Optional<List<Object>> expected = plain.match("GET", url);
            assertThat(router.match("GET", url)
                            .map(match -> List.of(match.route().name(), match.params())))
                    .as("%s in %s", url, table)
                    .isEqualTo(expected);
            Statistics.collect(
                    expected.filter(match -> !match.get(0).equals("r0")).isPresent());
        }
        Statistics.coverage(coverage -> coverage.check(true).percentage(share -> share > 15));
    }

    private static String vary(String form, RandomRoutes random) {
        return Pattern.compile("@").matcher(form).replaceAll(mark -> random.pick(WORDS));
    }
}

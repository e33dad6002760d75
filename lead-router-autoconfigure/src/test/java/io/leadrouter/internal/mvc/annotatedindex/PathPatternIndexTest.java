package io.leadrouter.internal.mvc.annotatedindex;

import static org.assertj.core.api.Assertions.assertThat;

import io.leadrouter.internal.core.table.TableRoute;
import io.leadrouter.internal.core.template.PathShape;
import io.leadrouter.internal.core.url.DecodedPath;
import io.leadrouter.internal.core.url.RequestAddress;
import io.leadrouter.support.RandomRoutes;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.statistics.Statistics;
import org.springframework.http.server.PathContainer;
import org.springframework.web.util.pattern.PathPattern;
import org.springframework.web.util.pattern.PathPatternParser;

class PathPatternIndexTest {

    private static final List<String> SEGMENTS =
            List.of("a", "ab", "1", "{#}", "{#}", "a{#}", "{#}.b", "{#:\\d+}", "*", "a?");

    /** A route that overlaps no pattern takes its requests without a look at the annotated controllers. */
    @Property(tries = 1500, seed = "3")
    void aRouteThatSharesAPathWithAPatternOverlapsIt(@ForAll long seed) {
        RandomRoutes random = new RandomRoutes(seed);
        String basePath = random.pick(List.of("", "", "/a"));
        String written = IntStream.range(0, random.pick(List.of(1, 2, 2, 3)))
                        .mapToObj(i -> "/" + random.pick(SEGMENTS).replace("#", "v" + i))
                        .collect(Collectors.joining())
                + random.pick(List.of("", "", "", "/**", "/{*rest}"));
        PathPattern pattern = PathPatternParser.defaultInstance.parse(written);
        PathPatternIndex<String> index = new PathPatternIndex<>(List.of(written), List::of);
        TableRoute route =
                (TableRoute) RandomRoutes.router(random.table(1)).routes().get(0);

        boolean overlaps = PathShape.of(route.path()).stream().anyMatch(shape -> index.overlaps(shape.below(basePath)));

        List<DecodedPath> shared = Stream.generate(() -> RequestAddress.parse(random.url()))
                .limit(100)
                .filter(Objects::nonNull)
                .map(RequestAddress::path)
                .filter(path -> route.path().read(path) != null
                        && pattern.matches(PathContainer.parsePath(basePath + path.encoded())))
                .toList();
        assertThat(overlaps || shared.isEmpty())
                .as("%s and %s%s share %s", written, basePath, route, shared)
                .isTrue();
        Statistics.collect(!shared.isEmpty() ? "shared" : overlaps ? "perhaps" : "apart");
        Statistics.coverage(coverage -> {
            coverage.check("shared").percentage(share -> share > 5);
            coverage.check("apart").percentage(share -> share > 20);
        });
    }
}

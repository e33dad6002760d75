package io.leadrouter.internal.tools.importer;

import static org.assertj.core.api.Assertions.assertThat;

import io.leadrouter.internal.core.endpoint.SpringPatternConverter;
import io.leadrouter.internal.core.template.RouteTemplate;
import io.leadrouter.internal.core.url.DecodedPath;
import io.leadrouter.support.RandomRoutes;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.springframework.http.server.PathContainer;
import org.springframework.web.util.pattern.PathPattern;
import org.springframework.web.util.pattern.PathPatternParser;
import org.springframework.web.util.pattern.PatternParseException;

class SharedSegmentsTest {
    @Test
    void eachValueThatMovesIsSpringsOwn() {
        List<String> pieces = List.of(
                "{v#}",
                "{v#:.+}",
                "{v#:.+?}",
                "{v#:a|ab}",
                "{v#:ab|a}",
                "{v#:[ab]*}",
                "{v#:a??}",
                "{v#:(?:ab)+}",
                "{v#:b$}",
                "{v#:a(?=b)}",
                "{v#:[^.]+}",
                "*",
                "?",
                ".",
                "a",
                "b");
        RandomRoutes random = new RandomRoutes(1);
        int proved = 0;
        int doubted = 0;
        for (int i = 0; i < 2000; i++) {
            String pattern = IntStream.range(0, random.pick(List.of(2, 3)))
                    .mapToObj(n -> random.pick(pieces).replace("#", "" + n))
                    .collect(Collectors.joining("", "/x/", ""));
            PathPattern springs;
            try {
                springs = PathPatternParser.defaultInstance.parse(pattern);
            } catch (PatternParseException refused) {
                continue;
            }
            RouteTemplate template = new SpringPatternConverter().convert(pattern);
            if (pattern.contains("**")
                    || SharedSegments.doubtfulVariable(template).isPresent()) {
                doubted++;
                continue;
            }
            proved++;
            for (int j = 0; j < 40; j++) {
                String path = Stream.generate(() -> random.pick(List.of("a", "b", ".")))
                        .limit(j % 6)
                        .collect(Collectors.joining("", "/x/", ""));
                PathPattern.PathMatchInfo expected = springs.matchAndExtract(PathContainer.parsePath(path));
                assertThat(values(template, path))
                        .as("%s at %s", pattern, path)
                        .isEqualTo(expected == null ? null : expected.getUriVariables());
            }
        }
        assertThat(List.of(proved, doubted)).allMatch(count -> count > 400);
    }

    private static Map<String, String> values(RouteTemplate template, String path) {
        Object[] read = template.read(DecodedPath.plain(path));
        if (read == null) {
            return null;
        }
        Map<String, String> values = new HashMap<>();
        IntStream.range(0, read.length)
                .forEach(i -> values.put(template.slots().get(i).name(), Objects.toString(read[i], "")));
        values.keySet().removeIf(SpringPatternConverter::isWildcard);
        return values;
    }
}

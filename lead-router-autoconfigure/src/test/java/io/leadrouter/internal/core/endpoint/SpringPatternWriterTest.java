package io.leadrouter.internal.core.endpoint;

import static org.assertj.core.api.Assertions.assertThat;

import io.leadrouter.RouteConfigurationException;
import io.leadrouter.Router;
import io.leadrouter.internal.core.table.TableRoute;
import io.leadrouter.support.RandomRoutes;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.http.server.PathContainer;
import org.springframework.util.AntPathMatcher;
import org.springframework.web.util.pattern.PathPattern;
import org.springframework.web.util.pattern.PathPatternParser;

class SpringPatternWriterTest {

    private static List<String> patterns(String template, boolean ant) {
        return SpringPatternWriter.of(
                        ((TableRoute) Router.of(routes -> routes.bind(template))
                                        .routes()
                                        .get(0))
                                .path(),
                        ant)
                .texts();
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " => ", textBlock = """
            / => /
            /posts/{id:\\d+}[/{slug}] => /posts/{id:\\d+}/{slug} /posts/{id:\\d+}
            [/{locale:en|de}]/a/ => /{locale:en|de}/a/ /a/
            /files{rest:(?:/.*)?} => /files/{*rest}
            /a/{wildcard}[/{wildcard2:.*}] => /a/*/**
            /x[/{args}]* => /x/{*args}
            /{name}.{ext:(a|b)} => /{name}.{ext}
            /a/{p:.+}/edit => /a/**
            """)
    void writesWhatAnAnnotationWouldSay(String template, String expected) {
        assertThat(patterns(template, false)).containsExactly(expected.split(" ", -1));
    }

    /** A guard that asks Spring's mapping would miss any other path. */
    @Test
    void eachPathOfATemplateMatchesOneOfItsPatterns() {
        RandomRoutes random = new RandomRoutes(1);
        List<String> pieces = List.of(
                "/a",
                "/a",
                "/",
                "b",
                ".",
                "/\\*",
                "/{v#}",
                "/{v#}",
                "{v#}",
                "/{v#:a*}",
                "{v#:[^/.]*}",
                "/{v#:.+}",
                "{v#:.*}",
                "/{v#:(a|b)+}",
                "[/{v#}]",
                "[.{v#}]",
                "[/{v#:a?}]",
                "[b]",
                "[/{v#}]*",
                "[{v#}.]+",
                "[/a[/{v#}]]*");
        int matched = 0;
        for (int i = 0; i < 3000; i++) {
            String template = IntStream.range(0, 1 + i % 4)
                    .mapToObj(n -> random.pick(pieces).replace("#", "" + n))
                    .collect(Collectors.joining());
            Router router;
            try {
                router = Router.of(routes -> routes.bind(template));
            } catch (RouteConfigurationException refused) {
                continue;
            }
            List<PathPattern> parsed = patterns(template, false).stream()
                    .map(PathPatternParser.defaultInstance::parse)
                    .toList();
            List<String> ant = patterns(template, true);
            for (int j = 0; j < 60; j++) {
                String path = Stream.generate(() -> random.pick(List.of("a", "a", "b", ".", "/", "/", "*")))
                        .limit(j % 7)
                        .collect(Collectors.joining("", "/", ""));
                if (router.match("GET", path).isPresent()) {
                    matched++;
                    assertThat(parsed)
                            .as("%s at %s", template, path)
                            .anyMatch(pattern -> pattern.matches(PathContainer.parsePath(path)));
                    assertThat(ant)
                            .as("%s at %s, for Ant", template, path)
                            .anyMatch(pattern -> new AntPathMatcher().match(pattern, path));
                }
            }
        }
        assertThat(matched).isGreaterThan(5000);
    }
}

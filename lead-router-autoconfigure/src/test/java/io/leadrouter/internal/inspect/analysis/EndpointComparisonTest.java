package io.leadrouter.internal.inspect.analysis;

import static org.assertj.core.api.Assertions.assertThat;

import io.leadrouter.Router;
import io.leadrouter.internal.core.endpoint.Endpoint;
import io.leadrouter.internal.core.endpoint.Endpoints;
import io.leadrouter.internal.core.endpoint.ExampleRequest;
import io.leadrouter.internal.core.endpoint.SpringPatternConverter;
import io.leadrouter.internal.core.template.RouteTemplate;
import io.leadrouter.internal.core.url.DecodedPath;
import io.leadrouter.internal.router.DefaultRouter;
import io.leadrouter.support.RandomRoutes;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.springframework.http.server.PathContainer;
import org.springframework.web.util.pattern.PathPattern;
import org.springframework.web.util.pattern.PathPatternParser;

class EndpointComparisonTest {

    private static Endpoints endpoints(Router router) {
        return ((DefaultRouter) router).snapshot().endpoints();
    }

    private static String name(Endpoint endpoint) {
        return endpoint == null ? null : endpoint.route().name();
    }

    private static String answer(Router router, String method, String url) {
        return router.match(method, url).map(match -> match.route().name()).orElse(null);
    }

    @Property(tries = 200, seed = "12")
    void findsJustTheDifferencesThatTheMatcherShows(@ForAll long seed) {
        RandomRoutes random = new RandomRoutes(seed);
        List<RandomRoutes.Row> rows = new ArrayList<>(random.table(6));
        Router before = RandomRoutes.router(rows);
        Collections.swap(rows, 0, random.pick(List.of(0, 1, 5)));
        rows.set(random.pick(List.of(1, 2, 3)), random.row());
        Router after = RandomRoutes.router(rows);

        List<EndpointComparison.Difference> differences = differences(
                endpoints(before), endpoints(after), (was, is, request) -> Objects.equals(name(was), name(is)));

        for (EndpointComparison.Difference difference : differences.stream()
                .filter(EndpointComparison.Difference::certain)
                .toList()) {
            ExampleRequest request = difference.request();
            if (request.method().equals("OPTIONS")) {
                // Router.match names the route that would take any method, although the server does not run it.
                continue;
            }
            assertThat(answer(before, request.method(), request.url()))
                    .as("%s", difference)
                    .isEqualTo(name(difference.before()));
            assertThat(answer(after, request.method(), request.url()))
                    .as("%s", difference)
                    .isEqualTo(name(difference.after()));
        }
        for (int i = 0; i < 300; i++) {
            String url = random.url();
            String method = random.pick(List.of("GET", "POST", "PUT", "HEAD"));
            String was = answer(before, method, url);
            String is = answer(after, method, url);
            assertThat(Objects.equals(was, is)
                            || differences.stream()
                                    .anyMatch(difference -> Objects.equals(name(difference.before()), was)
                                            && Objects.equals(name(difference.after()), is)))
                    .as("%s %s went from %s to %s in %s", method, url, was, is, rows)
                    .isTrue();
        }
    }

    @Property(tries = 300, seed = "13")
    void aConvertedPatternReadsPathsAsSpringDoes(@ForAll long seed) {
        RandomRoutes random = new RandomRoutes(seed);
        StringBuilder pattern = new StringBuilder();
        for (int i = random.pick(List.of(1, 2, 3)); i > 0; i--) {
            pattern.append('/')
                    .append(random.pick(List.of(
                                    "a",
                                    "b",
                                    "{v#}",
                                    "{v#:\\d+}",
                                    "{v#:[^.]*}",
                                    "{v#:.+}",
                                    "{v#:(?!b).*}",
                                    "{v#:.*b}",
                                    "{v#}.{w#}",
                                    "a{v#}",
                                    "*",
                                    "*.b",
                                    "?"))
                            .replace("#", "" + i));
        }
        pattern.append(random.pick(List.of("", "", "/", "/**", "/{*rest}")));
        PathPattern spring = PathPatternParser.defaultInstance.parse(pattern.toString());
        RouteTemplate template = new SpringPatternConverter().convert(pattern.toString());

        for (int i = 0; i < 200; i++) {
            String path =
                    Stream.generate(() -> "/" + random.pick(List.of("a", "b", "ab", "1", "a.b", ".b", "a.", "a.b.b")))
                                    .limit(random.pick(List.of(1, 2, 3, 4)))
                                    .collect(Collectors.joining())
                            + random.pick(List.of("", "", "/"));
            PathPattern.PathMatchInfo expected = spring.matchAndExtract(PathContainer.parsePath(path));
            Object[] values = template.read(DecodedPath.plain(path));
            assertThat(values != null)
                    .as("%s as %s on %s", pattern, template, path)
                    .isEqualTo(expected != null);
            for (int slot = 0; values != null && slot < values.length; slot++) {
                String name = template.slots().get(slot).name();
                if (!name.startsWith(SpringPatternConverter.WILDCARD)) {
                    assertThat(Objects.toString(values[slot], ""))
                            .as("%s on %s", pattern, path)
                            .isEqualTo(expected.getUriVariables().get(name));
                }
            }
        }
    }

    private static List<EndpointComparison.Difference> differences(
            Endpoints before, Endpoints after, EndpointComparison.Equivalence same) {
        return new EndpointComparison(before, after, same, new TemplateAutomata())
                .differencesWithin(new EndpointComparison.Budget(100_000_000));
    }
}

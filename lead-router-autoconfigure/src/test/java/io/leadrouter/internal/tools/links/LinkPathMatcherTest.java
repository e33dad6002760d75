package io.leadrouter.internal.tools.links;

import static org.assertj.core.api.Assertions.assertThat;

import io.leadrouter.Router;
import io.leadrouter.internal.core.table.TableRoute;
import io.leadrouter.internal.core.template.RouteTemplate;
import io.leadrouter.internal.core.url.DecodedPath;
import io.leadrouter.internal.inspect.views.LinkPath;
import io.leadrouter.support.RandomRoutes;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class LinkPathMatcherTest {

    @Test
    void agreesWithTheRouterAndNeverRefusesALinkThatCanWork() {
        RandomRoutes routes = new RandomRoutes(14);
        Random random = new Random(14);
        int matching = 0;
        for (int i = 0; i < 1500; i++) {
            String source = routes.row().template();
            RouteTemplate template = ((TableRoute)
                            Router.of(table -> table.bind(source)).routes().get(0))
                    .path();
            for (int j = 0; j < 40; j++) {
                String path = Stream.generate(() -> "/" + routes.pick(List.of("a", "b", "ab", "1", "12", "a.b", "a-1")))
                        .limit(1 + random.nextInt(4))
                        .collect(Collectors.joining());
                boolean matches = template.read(DecodedPath.plain(path)) != null;
                assertThat(matches(path, template)).as("%s at %s", source, path).isEqualTo(matches);
                if (matches) {
                    matching++;
                    int from = 1 + random.nextInt(path.length());
                    int to = from + random.nextInt(path.length() - from + 1);
                    String hidden = path.substring(0, from) + LinkPath.ANY + path.substring(to);
                    assertThat(matches(hidden, template))
                            .as("%s at %s", source, new LinkPath(hidden))
                            .isTrue();
                }
            }
        }
        assertThat(matching).isGreaterThan(1000);
    }

    private static boolean matches(String link, RouteTemplate template) {
        return new LinkPathMatcher(new LinkPath(link), LinkPathMatcher::fitsRegex).matches(template.parts());
    }
}

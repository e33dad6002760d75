package io.leadrouter.internal.core.link;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import io.leadrouter.Link;
import io.leadrouter.LinkException;
import io.leadrouter.RouteMatch;
import io.leadrouter.Router;
import io.leadrouter.internal.core.table.TableRoute;
import io.leadrouter.internal.core.template.RouteTemplate;
import io.leadrouter.support.RandomRoutes;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.statistics.Statistics;

class LinkPropertiesTest {

    @Property(tries = 600, seed = "4")
    void aLinkRoutesBackToItsValues(@ForAll long seed) {
        RandomRoutes random = new RandomRoutes(seed);
        RandomRoutes.Row row = random.row();
        Router router = RandomRoutes.router(List.of(row));
        TableRoute route = (TableRoute) router.routes().get(0);
        for (int i = 0; i < 30; i++) {
            Map<String, Object> given = new HashMap<>();
            Map<String, Object> expected = new HashMap<>(route.defaults());
            for (RouteTemplate.Slot slot : route.slots()) {
                Object value = slot.repeated()
                        ? Stream.generate(random::value)
                                .limit(random.pick(List.of(0, 1, 2)))
                                .toList()
                        : random.pick(List.of(random.value(), random.value(), ""));
                given.put(slot.name(), value);
                if (!List.of("", List.of()).contains(value)) {
                    expected.put(slot.name(), value);
                } else if (slot.repeated()) {
                    expected.putIfAbsent(slot.name(), List.of());
                }
            }
            Link link = router.links().to("r0").with(given);
            Statistics.collect(link.isReachable());
            if (link.isReachable()) {
                String method = row.methods().isEmpty() ? "GET" : row.methods().get(0);
                assertThat(router.match(method, link.path()).map(RouteMatch::params))
                        .as("%s from %s in %s", link, given, row)
                        .contains(expected);
            } else {
                assertThatExceptionOfType(LinkException.class)
                        .isThrownBy(link::path)
                        .withMessageContaining("r0");
            }
        }
        Statistics.coverage(coverage -> coverage.check(true).percentage(share -> share > 15));
    }

    /** Refusing every link would keep the promise too. */
    @Property(tries = 600, seed = "5")
    void whatARouteReadsCanBeLinkedTo(@ForAll long seed) {
        RandomRoutes random = new RandomRoutes(seed);
        String template = random.pick(List.of(
                "/{a}/{b}", "[/{a}][/{b}][/{c}]", "/{a}[.{b}][/{c}]*", "/{a}-{b}[/{c:.+}]", "[/{a:\\d+}][/{b}]+"));
        Router router = Router.of(routes -> routes.bind(template).name("r"));
        for (int i = 0; i < 30; i++) {
            String url = random.url().replace("%2F", "x").replace("%61", "a");
            router.match("GET", url)
                    .ifPresent(match -> assertThat(url).endsWith(router.links().path("r", match.params())));
        }
    }
}

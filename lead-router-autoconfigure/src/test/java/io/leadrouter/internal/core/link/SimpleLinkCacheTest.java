package io.leadrouter.internal.core.link;

import static org.assertj.core.api.Assertions.assertThat;

import io.leadrouter.internal.core.table.TableRoute;
import io.leadrouter.internal.router.DefaultRouter;
import io.leadrouter.internal.router.RouterSnapshot;
import io.leadrouter.support.RandomRoutes;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.statistics.Statistics;

class SimpleLinkCacheTest {

    @Property(tries = 300, seed = "6")
    void aShortcutGivesTheSameLinkAndNeverACapturedOne(@ForAll long seed) {
        RandomRoutes random = new RandomRoutes(seed);
        List<RandomRoutes.Row> table = random.table(15);
        RouterSnapshot snapshot = ((DefaultRouter) RandomRoutes.router(table)).snapshot();
        for (TableRoute route : snapshot.table().routes()) {
            for (int i = 0; i < 10; i++) {
                Map<String, String> params =
                        route.variables().stream().collect(Collectors.toMap(name -> name, name -> random.value()));
                String path = snapshot.links().simpleLinks.path(route.name(), params);
                Statistics.collect(path != null);
                if (path != null) {
                    LinkValues values = new LinkValues(route.name(), params);
                    assertThat(ResolvedLink.isReachable(snapshot.links(), values))
                            .as("%s to %s in %s", path, route, table)
                            .isTrue();
                    assertThat(path)
                            .isEqualTo(ResolvedLink.of(snapshot.links(), values).path());
                }
            }
        }
        Statistics.coverage(coverage -> coverage.check(true).percentage(share -> share > 3));
    }
}

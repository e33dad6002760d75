package io.leadrouter.benchmarks;

import io.leadrouter.RouteMatch;
import io.leadrouter.RouteSpec;
import io.leadrouter.Router;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** Tables of 5,000 routes of one kind each. In each text, {@code #} stands for the route's number. */
@State(Scope.Thread)
@SuppressWarnings("NullAway.Init")
public class KindsBenchmark {

    private static final int SIZE = 5000;

    /** What the routes of a table look like, and the request for each. */
    public enum Kind {
        NO_VARIABLES("/docs/page#/intro", "", "/docs/page#/intro"),
        MISS("/docs/page#/{id}/intro", "", "/docs/page#/17/outro"),
        REGEXES("/{lang:en|de|fr}/archive#/{year:\\d{4}}/{slug:[a-z0-9-]+}", "", "/de/archive#/2024/hello-world"),
        OPTIONAL_SEGMENTS("[/{lang:en|de|fr}]/archive#[/{year}[/{month}[/{day}]]]", "", "/de/archive#/2024/08"),
        OPTIONAL_SUFFIX("[/{lang:en|de|fr}]/posts#/{id}[.{format:json|xml}]", "", "/de/posts#/1347.json"),
        REPEATED("/files#[/{args}]*", "", "/files#/a/b/c"),
        HOSTS("/posts/{id}", "shop#.example.com", "https://shop#.example.com/posts/1347"),
        HOST_VARIABLES("/posts/{id}", "{tenant}.shop#.example.com", "https://acme.shop#.example.com/posts/1347"),
        ONLY_REGEXES_DIFFER("/posts/{id:\\d+-#}", "", "/posts/1347-#"),
        ONLY_ENDINGS_DIFFER("/v1/{name:projects/[^/]+/zones/.+}:verb#", "", "/v1/projects/shop/zones/west:verb#"),
        /** The worst case: the index does not look for literal text in a regex with flags. */
        ONLY_FLAGGED_REGEXES_DIFFER("/posts/{id:(?i)\\d+-#}", "", "/posts/1347-#");

        final String template;
        final String host;
        final String url;

        Kind(String template, String host, String url) {
            this.template = template;
            this.host = host;
            this.url = url;
        }
    }

    @Param
    public Kind kind;

    private Router router;
    private Cycle<String> urls;
    private Cycle<RouteMatch> matches;

    @Setup
    public void setUp() {
        router = Router.of(routes -> IntStream.range(0, SIZE)
                .mapToObj(Integer::toString)
                .forEach(number -> {
                    RouteSpec route =
                            routes.get(kind.template.replace("#", number)).name("r" + number);
                    if (!kind.host.isEmpty()) {
                        route.host(kind.host.replace("#", number));
                    }
                }));
        List<String> all = new ArrayList<>();
        for (int i = 0; i < SIZE; i++) {
            String url = kind.url.replace("#", Integer.toString(i));
            Table.requireSame(
                    router.match("GET", url).map(match -> match.route().name()).orElse(null),
                    kind == Kind.MISS ? null : "r" + i,
                    url);
            all.add(url);
        }
        Collections.shuffle(all, new Random(1));
        urls = new Cycle<>(all);
        matches = new Cycle<>(all.stream()
                .map(url -> router.match("GET", url.replace("outro", "intro")).orElseThrow())
                .toList());
        for (String url : all) {
            Table.requireSame(link(), urls.next().replace("outro", "intro"), url);
        }
    }

    /** Writes the link that leads to the next match. */
    @Benchmark
    public String link() {
        RouteMatch match = matches.next();
        return router.links().path(Objects.requireNonNull(match.route().name()), match.params());
    }

    @Benchmark
    public @Nullable Object lookup() {
        return router.match("GET", urls.next()).orElse(null);
    }
}

package io.leadrouter.benchmarks;

import io.leadrouter.LinkGenerator;
import io.leadrouter.RouteSpec;
import io.leadrouter.Router;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.springframework.web.util.UriComponentsBuilder;

/**
 * Links with optional groups, a host or a query, to 5,000 routes of one kind, against {@code UriComponentsBuilder} for the
 * same URL. The builder is given the template that fits the values. In each text, {@code #} stands for the route's number.
 */
@State(Scope.Thread)
@SuppressWarnings("NullAway.Init")
public class UrlsBenchmark {

    private static final int SIZE = 5000;

    /** The route's host and template, the builder's template, and the values. */
    public enum Kind {
        OPTIONAL_SEGMENTS(
                "",
                "[/{lang:en|de|fr}]/archive#[/{year}[/{month}[/{day}]]]",
                "/{lang}/archive#/{year}/{month}",
                "lang=de year=2024 month=08"),
        OPTIONAL_SUFFIX(
                "",
                "[/{lang:en|de|fr}]/posts#/{id}[.{format:json|xml}]",
                "/{lang}/posts#/{id}.{format}",
                "lang=de id=1347 format=json"),
        HOSTS("shop#.example.com", "/posts/{id}", "/posts/{id}", "id=1347"),
        HOST_VARIABLES("{tenant}.shop#.example.com", "/posts/{id}", "/posts/{id}", "tenant=acme id=1347"),
        QUERY("", "/posts#/{id}", "/posts#/{id}", "id=1347 page=2 sort=title");

        final String host;
        final String template;
        final String filled;
        final String values;

        Kind(String host, String template, String filled, String values) {
            this.host = host;
            this.template = template;
            this.filled = filled;
            this.values = values;
        }
    }

    private record Target(String name, String host, String path) {}

    @Param
    public Kind kind;

    private final Map<String, String> values = new LinkedHashMap<>();
    private LinkGenerator links;
    private Cycle<Target> targets;

    @Setup
    public void setUp() {
        for (String pair : kind.values.split(" ", -1)) {
            values.put(pair.substring(0, pair.indexOf('=')).intern(), pair.substring(pair.indexOf('=') + 1));
        }
        List<Target> all = new ArrayList<>();
        links = Router.of(routes -> {
                    for (int i = 0; i < SIZE; i++) {
                        String number = Integer.toString(i);
                        Target target = new Target(
                                "r" + number, kind.host.replace("#", number), kind.filled.replace("#", number));
                        RouteSpec route =
                                routes.get(kind.template.replace("#", number)).name(target.name());
                        if (!target.host().isEmpty()) {
                            route.host(target.host());
                        }
                        all.add(target);
                    }
                })
                .links();
        for (Target target : all) {
            Table.requireSame(links.path(target.name(), values), build(target), target);
        }
        Collections.shuffle(all, new Random(1));
        targets = new Cycle<>(all);
    }

    @Benchmark
    public String lead() {
        return links.path(targets.next().name(), values);
    }

    @Benchmark
    public String uriComponentsBuilder() {
        return build(targets.next());
    }

    private String build(Target target) {
        UriComponentsBuilder builder = UriComponentsBuilder.fromPath(target.path());
        if (!target.host().isEmpty()) {
            builder.scheme("https").host(target.host());
        }
        if (kind == Kind.QUERY) {
            builder.queryParam("page", "{page}").queryParam("sort", "{sort}");
        }
        return builder.encode().buildAndExpand(values).toUriString();
    }
}

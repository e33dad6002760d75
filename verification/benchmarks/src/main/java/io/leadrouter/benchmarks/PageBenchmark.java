package io.leadrouter.benchmarks;

import java.io.IOException;
import java.util.Map;
import java.util.stream.Stream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;

/** A Thymeleaf page with links to 200 rows, written with {@code route:href} and with <code>@{...}</code>. */
@State(Scope.Thread)
@SuppressWarnings("NullAway.Init")
public class PageBenchmark {

    @Param("generated-1000")
    public String table;

    private LinkPages pages;

    @Setup
    public void setUp() throws Exception {
        Table rows = Table.load(table);
        Cycle<Table.Row> linked = new Cycle<>(rows.shuffled());
        pages = new LinkPages(
                rows,
                Stream.generate(linked::next).limit(200).toList(),
                Map.of(
                        "routed",
                        "<a route:href=\"%1$s%3$s\">link</a>",
                        "plain",
                        "<a th:href=\"@{%2$s%3$s}\">link</a>"));
        Table.requireSame(lead(), linkExpressions(), "the page");
    }

    @Benchmark
    public String lead() throws Exception {
        return pages.render("routed");
    }

    @Benchmark
    public String linkExpressions() throws Exception {
        return pages.render("plain");
    }

    @TearDown
    public void tearDown() throws IOException {
        pages.close();
    }
}

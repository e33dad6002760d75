package io.leadrouter.benchmarks;

import io.leadrouter.Router;
import java.util.List;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Threads;

/** The same 5,000 requests in a table of 5,000 routes and in one of 50,000, on one thread and on two; and building each. */
@State(Scope.Thread)
@SuppressWarnings("NullAway.Init")
public class ScaleBenchmark {

    /** The router, which the threads share. */
    @State(Scope.Benchmark)
    public static class Shared {

        @Param({"5000", "50000"})
        public int routes;

        Table table;
        Router router;

        @Setup
        public void setUp() {
            table = Table.load(Table.generated(routes));
            router = table.router();
        }
    }

    private Cycle<Request> requests;

    @Setup
    public void setUp(Shared shared) {
        List<Table.Row> rows = Table.load(Table.generated(5000)).shuffled();
        rows.forEach(row -> Table.requireSame(
                shared.router
                        .match(row.method(), row.path())
                        .orElseThrow()
                        .route()
                        .name(),
                row.name(),
                row));
        requests = new Cycle<>(rows.stream().map(Request::of).toList());
    }

    @Benchmark
    public Object oneThread(Shared shared) {
        Request request = requests.next();
        return shared.router
                .match(request.method(), request.url())
                .orElseThrow()
                .params();
    }

    @Benchmark
    public Router build(Shared shared) {
        return shared.table.router();
    }

    @Benchmark
    @Threads(2)
    public Object twoThreads(Shared shared) {
        return oneThread(shared);
    }
}

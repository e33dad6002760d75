package io.leadrouter.benchmarks;

import io.leadrouter.RouteMatch;
import io.leadrouter.Router;
import java.util.HashMap;
import java.util.Map;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** {@code Router.match} against rut. Both sides read each value as a decoded {@code String}. */
@State(Scope.Thread)
@SuppressWarnings("NullAway.Init")
public class MatchBenchmark {

    @Param("generated-1000")
    public String table;

    /** Takes each value, so that the compiler cannot drop the work of making it. */
    public Object lastValue;

    private Router router;
    private io.norberg.rut.Router<String> rut;
    private io.norberg.rut.Router.Result<String> result;
    private Cycle<Request> requests;

    @Setup
    public void setUp() {
        Table rows = Table.load(table);
        router = rows.router();
        io.norberg.rut.Router.Builder<String> builder = io.norberg.rut.Router.builder();
        rows.rows()
                .forEach(row -> builder.route(
                        row.method(), row.template().replace('{', '<').replace('}', '>'), row.name()));
        rut = builder.build();
        result = rut.result();
        for (Table.Row row : rows.rows()) {
            RouteMatch match = router.match(row.method(), row.path()).orElseThrow();
            Table.requireSame(match.route().name(), row.name(), row);
            Table.requireSame(match.params(), row.params(), row);
            Table.requireSame(rutParams(Request.of(row)), row.params(), row);
            Table.requireSame(result.target(), row.name(), row);
        }
        requests = new Cycle<>(rows.shuffled().stream().map(Request::of).toList());
    }

    @Benchmark
    public Object lead() {
        Request request = requests.next();
        RouteMatch match = router.match(request.method(), request.url()).orElseThrow();
        match.params().forEach((name, value) -> lastValue = value);
        return match.route();
    }

    @Benchmark
    public Object rut() {
        Request request = requests.next();
        rut.route(request.method(), request.url(), result);
        for (int i = 0; i < result.params(); i++) {
            lastValue = result.paramValueDecoded(i).toString();
        }
        return result.target();
    }

    private Map<String, String> rutParams(Request request) {
        rut.route(request.method(), request.url(), result);
        Map<String, String> params = new HashMap<>();
        for (int i = 0; i < result.params(); i++) {
            params.put(result.paramName(i), result.paramValueDecoded(i).toString());
        }
        return params;
    }
}

package io.leadrouter.benchmarks;

import io.leadrouter.Router;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** Paths that make a backtracking matcher take years, or overflow its stack. */
@State(Scope.Thread)
@SuppressWarnings("NullAway.Init")
public class HostileBenchmark {

    /** A template, a path, and what must become of it. */
    public enum Attack {
        DASHES_MISSING_THE_END("/{a}-{b}-{c}-{d}/end", "/" + "-".repeat(8000), "no route matches"),
        DASHES_MATCHING("/{a}-{b}-{c}-{d}/end", "/" + "-".repeat(8000) + "/end", "matches /"),
        DASHES_FAILING_LATE("/{a}-{b}-{c}-{d}.end", "/" + "-".repeat(8000), "no route matches"),
        SEGMENTS("[/{args}]*", "/a".repeat(4000), "matches ["),
        SPANNING("/{a:.*}/{b:.*}/{c:.*}/end", "/a".repeat(4000), "no route matches"),
        REGEX_OVER_BUDGET("/{a:(?=a)(.*a){12}b}", "/" + "a".repeat(8000), "refused with 400");

        final String template;
        final String path;
        final String outcome;

        Attack(String template, String path, String outcome) {
            this.template = template;
            this.path = path;
            this.outcome = outcome;
        }
    }

    @Param
    public Attack attack;

    private Router router;

    @Setup
    public void setUp() {
        router = Router.of(routes -> routes.get(attack.template));
        String summary = router.explain("GET", attack.path).summary().replace("GET ", "");
        Table.requireSame(summary.contains(attack.outcome), true, attack);
    }

    @Benchmark
    public Object lookup() {
        return router.match("GET", attack.path);
    }
}

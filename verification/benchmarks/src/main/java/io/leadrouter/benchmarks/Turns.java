package io.leadrouter.benchmarks;

import com.sun.management.ThreadMXBean;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.util.ListStatistics;

/**
 * Lets lead-router and its rival take turns in one JVM, on the code of the JMH suites. JMH runs them one after the other, so
 * a host whose speed drifts changes their ratio. Here both meet the same host within each round.
 */
public final class Turns {

    static final List<String> SUITES =
            List.of("match", "mapping", "mappingFloor", "annotated", "link", "linkFloor", "scale");

    private static final long TURN_NANOS = 100_000_000;
    private static final int ROUNDS = 40;
    private static final int QUICK_ROUNDS = 15;

    /** Takes each result, so that the compiler cannot drop the work. */
    static @Nullable Object sink;

    private static final class Contestant {

        final String name;
        final Callable<@Nullable Object> work;
        final ListStatistics nanos = new ListStatistics();
        final ListStatistics bytes = new ListStatistics();
        private int batch = 1;

        Contestant(String name, Callable<@Nullable Object> work) {
            this.name = name;
            this.work = work;
        }

        /** Returns the nanoseconds of one call. The clock is read about once in a millisecond. */
        double takeTurn(boolean counts) throws Exception {
            ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
            long allocated = threads.getCurrentThreadAllocatedBytes();
            long start = System.nanoTime();
            long calls = 0;
            long elapsed;
            do {
                for (int i = 0; i < batch; i++) {
                    sink = work.call();
                }
                calls += batch;
                elapsed = System.nanoTime() - start;
            } while (elapsed < TURN_NANOS);
            double each = (double) elapsed / calls;
            batch = (int) Math.max(1, 1e6 / each);
            if (counts) {
                nanos.addValue(each);
                bytes.addValue((double) (threads.getCurrentThreadAllocatedBytes() - allocated) / calls);
            }
            return each;
        }

        @Override
        public String toString() {
            return String.format(
                    Locale.ROOT,
                    "%s %,.0f ns (best %,.0f), %,.0f B",
                    name,
                    nanos.getPercentile(50),
                    nanos.getMin(),
                    bytes.getPercentile(50));
        }
    }

    private final Deque<AutoCloseable> applications = new ArrayDeque<>();

    private Turns() {}

    /** Runs one comparison in a JVM of its own, so that what the compiler has learnt from another does not count. */
    static void fork(String suite, String table, boolean quick) throws IOException, InterruptedException {
        List<String> command = new ArrayList<>(List.of(Jvms.JAVA));
        command.addAll(Jvms.FIXED_HEAP);
        command.addAll(List.of("-cp", System.getProperty("java.class.path"), Turns.class.getName()));
        command.addAll(List.of(suite, table, String.valueOf(quick ? QUICK_ROUNDS : ROUNDS)));
        Process process = new ProcessBuilder(command).inheritIO().start();
        Table.requireSame(process.waitFor(), 0, suite);
    }

    /** Takes a suite, a table and the number of rounds. As many go before them to warm up. */
    public static void main(String[] args) throws Exception {
        Turns turns = new Turns();
        try {
            List<Contestant> pair = turns.contestants(args[0], args[1]);
            ListStatistics ratios = new ListStatistics();
            int rounds = Integer.parseInt(args[2]);
            for (int round = -rounds; round < rounds; round++) {
                double first = pair.get(0).takeTurn(round >= 0);
                double second = pair.get(1).takeTurn(round >= 0);
                if (round >= 0) {
                    ratios.addValue(second / first);
                }
            }
            System.out.printf(
                    Locale.ROOT,
                    "%s, %s: %s; %s; %.2f times (quartiles %.2f and %.2f)%n",
                    args[0],
                    args[0].equals("scale") ? "generated" : Main.label(args[1]),
                    pair.get(0),
                    pair.get(1),
                    ratios.getPercentile(50),
                    ratios.getPercentile(25),
                    ratios.getPercentile(75));
        } finally {
            for (AutoCloseable application : turns.applications) {
                application.close();
            }
        }
    }

    private List<Contestant> contestants(String suite, String table) throws Exception {
        return switch (suite) {
            case "match" -> match(table);
            case "mapping" -> List.of(mapping(table, "lead"), mapping(table, "annotated"));
            case "mappingFloor" -> List.of(mapping(table, "noRouting"), mapping(table, "annotated"));
            case "annotated" -> List.of(annotated(table, "lead"), annotated(table, "routerOff"));
            case "link" -> List.of(link(table, "lead"), link(table, "uriComponentsBuilder"));
            case "linkFloor" -> List.of(link(table, "noChecks"), link(table, "uriComponentsBuilder"));
            default -> List.of(build(5000), build(50_000));
        };
    }

    private static List<Contestant> match(String table) {
        MatchBenchmark benchmark = new MatchBenchmark();
        benchmark.table = table;
        benchmark.setUp();
        return List.of(new Contestant("lead", benchmark::lead), new Contestant("rut", benchmark::rut));
    }

    private Contestant mapping(String table, String contestant) throws Exception {
        MappingBenchmark benchmark = new MappingBenchmark();
        benchmark.table = table;
        benchmark.contestant = contestant;
        benchmark.setUp();
        applications.push(benchmark::tearDown);
        return new Contestant(contestant, benchmark::getHandler);
    }

    private Contestant annotated(String table, String contestant) throws Exception {
        AnnotatedBenchmark benchmark = new AnnotatedBenchmark();
        benchmark.table = table;
        benchmark.contestant = contestant;
        benchmark.setUp();
        applications.push(benchmark::tearDown);
        return new Contestant(contestant, benchmark::handler);
    }

    private Contestant link(String table, String contestant) throws Exception {
        LinkBenchmark benchmark = new LinkBenchmark();
        benchmark.table = table;
        benchmark.contestant = contestant;
        benchmark.setUp();
        applications.push(benchmark::tearDown);
        return new Contestant(contestant, benchmark::link);
    }

    private static Contestant build(int routes) {
        return new Contestant("building " + routes, Table.load(Table.generated(routes))::router);
    }
}

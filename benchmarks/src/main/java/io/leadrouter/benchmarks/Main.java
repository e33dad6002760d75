package io.leadrouter.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.infra.BenchmarkParams;
import org.openjdk.jmh.profile.GCProfiler;
import org.openjdk.jmh.results.Result;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;
import org.springframework.util.StringUtils;

/** Runs the suites and tables that the arguments name, and prints one line for each figure. */
public final class Main {

    private static final List<String> SUITES =
            List.of("match", "mapping", "link", "page", "scale", "kinds", "hostile", "size", "startup", "load");

    private Main() {}

    public static void main(String[] args) throws IOException, InterruptedException, RunnerException {
        List<String> words = new ArrayList<>(List.of(args));
        boolean quick = words.remove("--quick");
        List<String> suites = words.stream().filter(SUITES::contains).toList();
        words.removeAll(suites);
        for (String table : words) {
            if (!table.matches("generated-\\d+") && !Files.isRegularFile(Path.of(table))) {
                System.err.println("'" + table + "' is neither a table nor one of " + SUITES);
                System.exit(2);
            }
        }
        List<String> tables = words.isEmpty() ? List.of(Table.generated(1000)) : words;
        WholeRuns whole = new WholeRuns(quick);
        for (String suite : suites.isEmpty() ? SUITES : suites) {
            switch (suite) {
                case "size" ->
                    Stream.concat(tables.stream(), Stream.of(Table.generated(5000), Table.generated(50_000)))
                            .distinct()
                            .map(whole::size)
                            .forEach(System.out::println);
                case "startup", "load" -> {
                    for (String table : tables) {
                        System.out.println(suite.equals("load") ? whole.load(table) : whole.startup(table));
                    }
                }
                default -> print(jmh(suite, tables, quick));
            }
        }
    }

    private static Collection<RunResult> jmh(String suite, List<String> tables, boolean quick) throws RunnerException {
        return new Runner(new OptionsBuilder()
                        .include("\\." + StringUtils.capitalize(suite) + "Benchmark\\.")
                        .param("table", tables.toArray(String[]::new))
                        .mode(Mode.AverageTime)
                        .timeUnit(TimeUnit.NANOSECONDS)
                        .forks(quick ? 1 : 2)
                        .jvmArgs("-Xms1g", "-Xmx1g", "-XX:+AlwaysPreTouch")
                        .warmupIterations(quick ? 3 : 5)
                        .warmupTime(TimeValue.seconds(suite.equals("page") ? 3 : 1))
                        .measurementIterations(quick ? 3 : 5)
                        .measurementTime(TimeValue.milliseconds(600))
                        .addProfiler(GCProfiler.class)
                        .shouldFailOnError(true)
                        .verbosity(VerboseMode.SILENT)
                        .build())
                .run();
    }

    /** Each figure with its error at 99.9%, and as a multiple of lead-router's on the same table. */
    private static void print(Collection<RunResult> results) {
        List<RunResult> sorted =
                results.stream().sorted(Comparator.comparing(Main::table)).toList();
        for (RunResult run : sorted) {
            Result<?> time = run.getPrimaryResult();
            Result<?> allocated =
                    Objects.requireNonNull(run.getSecondaryResults().get("gc.alloc.rate.norm"));
            String ratio = sorted.stream()
                    .filter(other ->
                            table(other).equals(table(run)) && name(other).matches(".*[. ]lead"))
                    .findFirst()
                    .map(lead -> String.format(
                            Locale.ROOT,
                            "%9.2f times",
                            time.getScore() / lead.getPrimaryResult().getScore()))
                    .orElse("");
            System.out.printf(
                    Locale.ROOT,
                    "%-52s %-16s %,12.0f +- %,-9.0f ns %,10.0f bytes %s%n",
                    name(run),
                    label(table(run)),
                    time.getScore(),
                    time.getScoreError(),
                    allocated.getScore(),
                    ratio);
        }
    }

    private static String table(RunResult run) {
        return Objects.toString(run.getParams().getParam("table"), "");
    }

    private static String name(RunResult run) {
        BenchmarkParams params = run.getParams();
        return params.getBenchmark().replaceFirst(".*\\.(\\w+)Benchmark", "$1")
                + params.getParamsKeys().stream()
                        .filter(key -> !key.equals("table"))
                        .map(key -> " " + params.getParam(key))
                        .collect(Collectors.joining());
    }

    static String label(String table) {
        return table.substring(table.lastIndexOf('/') + 1);
    }
}

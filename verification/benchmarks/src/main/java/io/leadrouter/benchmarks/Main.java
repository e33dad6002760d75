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
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;
import org.springframework.util.StringUtils;

/** Runs the suites and tables that the arguments name, and prints one line for each figure. */
public final class Main {

    private static final List<String> SUITES = List.of(
            "turns",
            "match",
            "mapping",
            "annotated",
            "link",
            "urls",
            "page",
            "access",
            "scale",
            "kinds",
            "hostile",
            "size",
            "startup",
            "checks",
            "load");

    private Main() {}

    public static void main(String[] args) throws IOException, InterruptedException, RunnerException {
        List<String> words = new ArrayList<>(List.of(args));
        boolean quick = words.remove("--quick");
        List<String> suites = words.stream().filter(SUITES::contains).toList();
        words.removeAll(suites);
        int rounds = quick ? 15 : 81;
        for (String word : List.copyOf(words)) {
            if (word.matches("rounds=[1-9]\\d{0,3}")) {
                rounds = Integer.parseInt(word.substring("rounds=".length()));
                words.remove(word);
            }
        }
        List<String> choices =
                words.stream().filter(word -> word.matches("\\w+=.+")).toList();
        words.removeAll(choices);
        for (String table : words) {
            if (!table.matches("generated-\\d+") && !Files.isRegularFile(Path.of(table))) {
                System.err.println("'" + table + "' is neither a table nor one of " + SUITES);
                System.exit(2);
            }
        }
        List<String> tables = words.isEmpty() ? List.of(Table.generated(1000)) : words;
        WholeRuns whole = new WholeRuns(quick, rounds);
        for (String suite : suites.isEmpty() ? SUITES : suites) {
            switch (suite) {
                case "turns" -> turns(tables, choices, quick, suites.size() == 1);
                case "size" ->
                    Stream.concat(tables.stream(), Stream.of(Table.generated(5000), Table.generated(50_000)))
                            .distinct()
                            .map(whole::size)
                            .forEach(System.out::println);
                case "startup", "checks", "load" -> {
                    for (String table : tables) {
                        System.out.println(
                                switch (suite) {
                                    case "load" -> whole.load(table);
                                    case "checks" -> whole.checks(table);
                                    default -> whole.startup(table);
                                });
                    }
                }
                default -> print(jmh(suite, tables, choices, quick));
            }
        }
    }

    /**
     * @param choices {@code only} with some of {@link Turns#SUITES}, or none for all
     * @param alone whether no other suite runs, which other choices could be meant for
     */
    private static void turns(List<String> tables, List<String> choices, boolean quick, boolean alone)
            throws IOException, InterruptedException {
        List<String> only = choices.stream()
                .filter(choice -> alone || choice.startsWith("only="))
                .flatMap(choice -> Stream.of(choice.replaceFirst("^only=", "").split(",", -1)))
                .toList();
        if (alone && !Turns.SUITES.containsAll(only)) {
            System.err.println(
                    "'turns' takes only= with some of " + Turns.SUITES + ", not " + String.join(" ", choices));
            System.exit(2);
        }
        for (String suite : Turns.SUITES) {
            if (only.isEmpty() || only.contains(suite)) {
                for (String table : suite.equals("scale") ? tables.subList(0, 1) : tables) {
                    Turns.fork(suite, table, quick);
                }
            }
        }
    }

    /** @param choices each a parameter of the suite with the values to run, or {@code only} with the methods: {@code kind=HOSTS,MISS} */
    private static Collection<RunResult> jmh(String suite, List<String> tables, List<String> choices, boolean quick)
            throws RunnerException {
        ChainedOptionsBuilder options = new OptionsBuilder().param("table", tables.toArray(String[]::new));
        String methods = "";
        for (String choice : choices) {
            String[] halves = choice.split("=", 2);
            if (halves[0].equals("only")) {
                methods = "(" + halves[1].replace(',', '|') + ")$";
            } else {
                options.param(halves[0], halves[1].split(",", -1));
            }
        }
        return new Runner(options.include("\\." + StringUtils.capitalize(suite) + "Benchmark\\." + methods)
                        .mode(Mode.AverageTime)
                        .timeUnit(TimeUnit.NANOSECONDS)
                        .forks(quick ? 1 : 2)
                        .jvmArgs(Jvms.FIXED_HEAP.toArray(String[]::new))
                        .warmupIterations(quick ? 3 : 5)
                        .warmupTime(TimeValue.seconds(suite.equals("page") || suite.equals("access") ? 3 : 1))
                        .measurementIterations(quick ? 24 : 30)
                        .measurementTime(TimeValue.milliseconds(100))
                        .addProfiler(GCProfiler.class)
                        .shouldFailOnError(true)
                        .verbosity(VerboseMode.SILENT)
                        .build())
                .run();
    }

    /**
     * Prints each mean with its error at 99.9%, then the best sample, which a busy host disturbs least. Both are also
     * given as a multiple of lead-router's in the same comparison.
     */
    private static void print(Collection<RunResult> results) {
        List<RunResult> sorted =
                results.stream().sorted(Comparator.comparing(Main::table)).toList();
        for (RunResult run : sorted) {
            Result<?> time = run.getPrimaryResult();
            Result<?> allocated =
                    Objects.requireNonNull(run.getSecondaryResults().get("gc.alloc.rate.norm"));
            String ratio = sorted.stream()
                    .filter(other -> comparison(other).equals(comparison(run))
                            && contestant(other).equals("lead"))
                    .findFirst()
                    .map(lead -> String.format(
                            Locale.ROOT,
                            "%9.2f times, best %.2f",
                            time.getScore() / lead.getPrimaryResult().getScore(),
                            best(run) / best(lead)))
                    .orElse("");
            System.out.printf(
                    Locale.ROOT,
                    "%-52s %-16s %,12.0f +- %,-9.0f ns, best %,12.0f %,10.0f bytes %s%n",
                    name(run),
                    label(table(run)),
                    time.getScore(),
                    time.getScoreError(),
                    best(run),
                    allocated.getScore(),
                    ratio);
        }
    }

    private static double best(RunResult run) {
        return run.getPrimaryResult().getStatistics().getMin();
    }

    private static String table(RunResult run) {
        return Objects.toString(run.getParams().getParam("table"), "");
    }

    /** A suite has its contestants in a parameter, or else a method for each. */
    private static String contestant(RunResult run) {
        return Objects.requireNonNullElse(
                run.getParams().getParam("contestant"),
                StringUtils.unqualify(run.getParams().getBenchmark()));
    }

    private static String comparison(RunResult run) {
        return table(run) + name(run).replaceFirst("[. ]" + contestant(run) + "\\b", "");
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

package io.leadrouter.benchmarks;

import io.leadrouter.Router;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.openjdk.jmh.util.ListStatistics;

/** Measurements that JMH does not make: startup, requests a second, and the size of a table. Each gives a median. */
final class WholeRuns {

    /** An application, and the arguments that it starts with. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Contestant(String name, GeneratedApp app, String... arguments) {}

    private final boolean quick;

    private final int startupRounds;

    WholeRuns(boolean quick, int startupRounds) {
        this.startupRounds = startupRounds;
        this.quick = quick;
    }

    String startup(String source) throws IOException, InterruptedException {
        Table table = Table.load(source);
        try (GeneratedApp plain = GeneratedApp.build(table, GeneratedApp.Style.ANNOTATED);
                GeneratedApp indexed = GeneratedApp.build(table, GeneratedApp.Style.INDEXED);
                GeneratedApp routed = GeneratedApp.build(table, GeneratedApp.Style.ROUTED)) {
            return startups(
                    "startup",
                    source,
                    table,
                    new Contestant("without the starter", plain),
                    new Contestant("no routes", indexed),
                    new Contestant("routed", routed));
        }
    }

    /** What the checks of annotated methods and hand-written links add to the startup of an application with 200 templates. */
    String checks(String source) throws IOException, InterruptedException {
        Table table = Table.load(source);
        try (GeneratedApp plain =
                        GeneratedApp.build(table, GeneratedApp.Style.ANNOTATED).withTemplates(table, 200);
                GeneratedApp indexed =
                        GeneratedApp.build(table, GeneratedApp.Style.INDEXED).withTemplates(table, 200)) {
            return startups(
                    "startup with templates",
                    source,
                    table,
                    new Contestant("without the starter", plain),
                    new Contestant("no routes", indexed),
                    new Contestant(
                            "with advice",
                            indexed,
                            "--lead.router.checks.plain-links=warn",
                            "--lead.router.checks.annotated=warn"));
        }
    }

    /** From starting the JVM to the first answer. The applications take turns, after a round that checks all answers. */
    private String startups(String what, String source, Table table, Contestant... contestants)
            throws IOException, InterruptedException {
        Map<String, List<Double>> seconds = new LinkedHashMap<>();
        // Work that is put off until the application is ready shows here.
        Map<String, List<Double>> cpu = new LinkedHashMap<>();
        List<Table.Row> first = table.shuffled().subList(0, 1);
        for (int round = 0; round <= startupRounds; round++) {
            for (int turn = 0; turn < contestants.length; turn++) {
                // Each goes first in turn. The first round that counts sets the order of the report.
                Contestant contestant = contestants[Math.floorMod(turn + round - 1, contestants.length)];
                long start = System.nanoTime();
                try (Server server = contestant.app().launch(contestant.arguments())) {
                    server.requireAnswers(round == 0 ? table.rows() : first);
                    long end = System.nanoTime();
                    if (round > 0) {
                        seconds.computeIfAbsent(contestant.name(), name -> new ArrayList<>())
                                .add((end - start) / 1e9);
                        cpu.computeIfAbsent(contestant.name(), name -> new ArrayList<>())
                                .add(server.stopAndGetCpuSeconds());
                    }
                }
            }
        }
        return compare(what + ", seconds", source, seconds)
                + System.lineSeparator()
                + compare("CPU seconds until it has shut down", source, cpu);
    }

    /** wrk sends the table's requests in turn, on 16 connections. Once all servers are warm, they take turns. */
    String load(String source) throws IOException, InterruptedException {
        Table table = Table.load(source);
        try (GeneratedApp plain = GeneratedApp.build(table, GeneratedApp.Style.ANNOTATED);
                GeneratedApp indexed = GeneratedApp.build(table, GeneratedApp.Style.INDEXED);
                GeneratedApp routed = GeneratedApp.build(table, GeneratedApp.Style.ROUTED);
                Server plainServer = plain.launch();
                Server indexedServer = indexed.launch();
                Server routedServer = routed.launch()) {
            List<Map.Entry<String, Server>> servers = List.of(
                    Map.entry("without the starter", plainServer),
                    Map.entry("no routes", indexedServer),
                    Map.entry("routed", routedServer));
            Path script = Files.writeString(plain.folder().resolve("requests.lua"), script(table));
            for (Map.Entry<String, Server> server : servers) {
                server.getValue().requireAnswers(table.rows());
                wrk(server.getValue(), script, quick ? 20 : 35);
            }
            Map<String, List<Double>> rates = new LinkedHashMap<>();
            for (int round = 0; round < (quick ? 3 : 5); round++) {
                for (Map.Entry<String, Server> server : servers) {
                    rates.computeIfAbsent(server.getKey(), name -> new ArrayList<>())
                            .add(wrk(server.getValue(), script, 3));
                }
            }
            return compare("requests a second", source, rates);
        }
    }

    private static String script(Table table) {
        // wrk would wait for the body that the answer to a HEAD announces.
        String requests = table.shuffled().stream()
                .filter(row -> !row.method().equals("HEAD"))
                .map(row -> "wrk.format('%s', '%s')".formatted(row.method(), row.path()))
                .collect(Collectors.joining(",\n"));
        return "local all, i = nil, 0\nfunction init() all = {" + requests
                + "} end\nfunction request() i = i % #all + 1; return all[i] end\n";
    }

    private static double wrk(Server server, Path script, int seconds) throws IOException {
        Process wrk = new ProcessBuilder(
                        "wrk", "-t1", "-c16", "-d" + seconds + "s", "-s", script.toString(), server.url())
                .redirectErrorStream(true)
                .start();
        String report = new String(wrk.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        Matcher rate = Pattern.compile("Requests/sec:\\s+(\\S+)").matcher(report);
        if (!rate.find() || report.contains("Non-2xx")) {
            throw new IllegalStateException("wrk says:\n" + report);
        }
        return Double.parseDouble(rate.group(1));
    }

    /** The heap that a router holds after a link to each route and a request to it. */
    String size(String source) {
        Table table = Table.load(source);

        List<Double> bytes = new ArrayList<>();
        for (int round = 0; round < 9; round++) {
            long before = usedHeap();
            Router router = table.router();

            Runnable use = () -> table.rows()
                    .forEach(row -> Table.requireSame(
                            router.match(row.method(), router.links().path(row.name(), row.params()))
                                    .orElseThrow()
                                    .route()
                                    .name(),
                            row.name(),
                            row));
            use.run();
            bytes.add((double) (usedHeap() - before) / table.rows().size());
            // Keeps the router alive while the heap is measured.
            use.run();
        }
        return String.format(
                Locale.ROOT,
                "size, %s: %d routes, %.0f bytes of heap each",
                Main.label(source),
                table.rows().size(),
                median(bytes));
    }

    private static long usedHeap() {
        ManagementFactory.getMemoryMXBean().gc();
        return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
    }

    /** Each median with its range, and how it compares with the contestants before it. */
    private static String compare(String what, String source, Map<String, List<Double>> rounds) {
        StringBuilder report = new StringBuilder(what + ", " + Main.label(source));
        Map<String, List<Double>> earlier = new LinkedHashMap<>();
        rounds.forEach((name, values) -> {
            report.append(String.format(
                    Locale.ROOT,
                    "%n  %-24s %10.2f (%.2f to %.2f)",
                    name,
                    median(values),
                    Collections.min(values),
                    Collections.max(values)));
            earlier.forEach(
                    (other, others) -> report.append("%n      %s times '%s'".formatted(ratio(values, others), other)));
            earlier.put(name, values);
        });
        return report.toString();
    }

    /** The geometric mean of the ratios within each round, which cancels a machine's drift, with its interval at 95%. */
    private static String ratio(List<Double> values, List<Double> others) {
        ListStatistics logarithms = new ListStatistics();
        for (int round = 0; round < values.size(); round++) {
            logarithms.addValue(Math.log(values.get(round) / others.get(round)));
        }
        double[] interval = logarithms.getConfidenceIntervalAt(0.95);
        return String.format(
                Locale.ROOT,
                "%.3f (%.3f to %.3f)",
                Math.exp(logarithms.getMean()),
                Math.exp(interval[0]),
                Math.exp(interval[1]));
    }

    private static double median(List<Double> values) {
        return values.stream().sorted().toList().get(values.size() / 2);
    }
}

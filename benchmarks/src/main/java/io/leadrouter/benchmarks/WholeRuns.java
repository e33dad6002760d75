package io.leadrouter.benchmarks;

import io.leadrouter.Router;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Measurements that JMH does not make: startup, requests a second, and the size of a table. Each gives a median. */
final class WholeRuns {

    private static final List<GeneratedApp.Style> RIVALS =
            List.of(GeneratedApp.Style.ROUTED, GeneratedApp.Style.ANNOTATED);

    private final boolean quick;

    WholeRuns(boolean quick) {
        this.quick = quick;
    }

    /** From starting the JVM to the first answer. The two applications take turns. */
    String startup(String source) throws IOException, InterruptedException {
        Table table = Table.load(source);
        List<List<Double>> seconds = List.of(new ArrayList<>(), new ArrayList<>());
        try (GeneratedApp routed = GeneratedApp.build(table, RIVALS.get(0));
                GeneratedApp annotated = GeneratedApp.build(table, RIVALS.get(1))) {
            for (int round = 0; round < (quick ? 6 : 18); round++) {
                long start = System.nanoTime();
                try (Server server = (round % 2 == 0 ? routed : annotated).launch()) {
                    server.requireAnswers(table.shuffled().subList(0, 1));
                    seconds.get(round % 2).add((System.nanoTime() - start) / 1e9);
                    server.requireAnswers(round < 2 ? table.rows() : List.of());
                }
            }
        }
        return compare("startup, seconds", source, seconds);
    }

    /** wrk sends the table's requests in turn, on 16 connections. */
    String load(String source) throws IOException, InterruptedException {
        Table table = Table.load(source);
        List<List<Double>> rates = new ArrayList<>();
        for (GeneratedApp.Style style : RIVALS) {
            try (GeneratedApp app = GeneratedApp.build(table, style);
                    Server server = app.launch()) {
                server.requireAnswers(table.rows());
                // wrk would wait for the body that the answer to a HEAD announces.
                String requests = table.shuffled().stream()
                        .filter(row -> !row.method().equals("HEAD"))
                        .map(row -> "wrk.format('%s', '%s')".formatted(row.method(), row.path()))
                        .collect(Collectors.joining(",\n"));
                Path script = Files.writeString(
                        app.folder().resolve("requests.lua"),
                        "local all, i = nil, 0\nfunction init() all = {" + requests
                                + "} end\nfunction request() i = i % #all + 1; return all[i] end\n");
                wrk(server, script, quick ? 20 : 45);
                List<Double> rounds = new ArrayList<>();
                for (int round = 0; round < (quick ? 3 : 5); round++) {
                    rounds.add(wrk(server, script, 5));
                }
                rates.add(rounds);
            }
        }
        return compare("requests a second", source, rates);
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

    private static String compare(String what, String source, List<List<Double>> rounds) {
        List<String> figures = rounds.stream()
                .map(values -> String.format(
                        Locale.ROOT,
                        "%.2f (%.2f to %.2f)",
                        median(values),
                        Collections.min(values),
                        Collections.max(values)))
                .toList();
        return String.format(
                Locale.ROOT,
                "%s, %s: routed %s, annotated %s, ratio %.2f",
                what,
                Main.label(source),
                figures.get(0),
                figures.get(1),
                median(rounds.get(0)) / median(rounds.get(1)));
    }

    private static double median(List<Double> values) {
        return values.stream().sorted().toList().get(values.size() / 2);
    }
}

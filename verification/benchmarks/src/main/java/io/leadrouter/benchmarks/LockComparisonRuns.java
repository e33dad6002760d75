package io.leadrouter.benchmarks;

import io.leadrouter.Router;
import io.leadrouter.internal.router.DefaultRouter;
import io.leadrouter.internal.router.RouterSnapshot;
import io.leadrouter.internal.tools.lock.LockFile;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.springframework.core.env.StandardEnvironment;

/** Times the comparison of a route table with a lock file. Each change runs once in a new JVM, as it does in a build. */
public final class LockComparisonRuns {

    private static final List<String> CHANGES = List.of(
            "none",
            "one",
            "catch-all-last",
            "catch-all-first",
            "renamed",
            "narrowed",
            "optional",
            "moved",
            "redirected");

    private LockComparisonRuns() {}

    /** Takes a file of {@code METHOD<TAB>template} lines, and perhaps one of the changes. */
    public static void main(String[] args) throws IOException, InterruptedException {
        if (args.length == 2) {
            run(Files.readAllLines(Path.of(args[0])), args[1]);
            return;
        }
        for (String change : CHANGES) {
            new ProcessBuilder(
                            Path.of(System.getProperty("java.home"), "bin", "java")
                                    .toString(),
                            "-Xmx1g",
                            "-cp",
                            System.getProperty("java.class.path"),
                            LockComparisonRuns.class.getName(),
                            args[0],
                            change)
                    .inheritIO()
                    .start()
                    .waitFor();
        }
    }

    private static void run(List<String> rows, String change) throws IOException {
        Path file = Files.createTempFile("routes", ".lock");
        try {
            new LockFile(file).write(snapshot(rows, "none"), new StandardEnvironment());
            RouterSnapshot changed = snapshot(rows, change);
            long start = System.nanoTime();
            long startOfWork = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
            String report = new LockFile(file).compare(changed).toString();
            System.out.printf(
                    Locale.ROOT,
                    "%-16s %5.1f s, %5.1f s of its thread's CPU time  %s%n",
                    change,
                    (System.nanoTime() - start) / 1e9,
                    (ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() - startOfWork) / 1e9,
                    report.lines().findFirst().orElse("").replaceFirst(" To accept.*", ""));
        } finally {
            Files.delete(file);
        }
    }

    private static RouterSnapshot snapshot(List<String> rows, String change) {
        Router router = Router.of(routes -> {
            if (change.equals("catch-all-first")) {
                routes.bind("/{rest:.*}").to("Pages::any");
            }
            for (int i = 0; i < rows.size(); i++) {
                String[] row = rows.get(i).split("\t", 2);
                routes.bind(template(row[1], i == rows.size() / 2 && change.equals("one") ? "moved" : change))
                        .methods(row[0])
                        .to("Api::action" + i);
                if (change.equals("redirected")) {
                    routes.bind(row[1])
                            .methods(row[0])
                            .redirect("api.action" + i)
                            .status(308);
                }
            }
            if (change.equals("catch-all-last")) {
                routes.bind("/{rest:.*}").to("Pages::any");
            }
        });
        return Objects.requireNonNull(DefaultRouter.behind(router)).snapshot();
    }

    private static String template(String template, String change) {
        return switch (change) {
            case "renamed" -> template.replace("{", "{the");
            case "narrowed" -> template.replace("}", ":[\\w-]+}");
            case "optional" -> "[/{language:en|de}]" + template;
            case "moved", "redirected" -> "/next/api/version/two" + template;
            default -> template;
        };
    }
}

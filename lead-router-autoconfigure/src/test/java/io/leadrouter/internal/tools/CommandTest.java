package io.leadrouter.internal.tools;

import static org.assertj.core.api.Assertions.assertThat;

import io.leadrouter.RouteConfigurer;
import io.leadrouter.Router;
import io.leadrouter.Routes;
import io.leadrouter.internal.inspect.table.RouteListing;
import io.leadrouter.internal.router.DefaultRouter;
import io.leadrouter.internal.tools.command.RouteTablePrinter;
import io.leadrouter.internal.tools.shop.Shop;
import io.leadrouter.support.App;
import java.io.BufferedReader;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.assertj.core.api.Assertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** The commands end their JVM, so each runs in its own. {@code CommandRunnerTest} has those that need no process. */
class CommandTest {

    @TempDir
    Path folder;

    @Test
    void printsAndExportsWhileItsPortsAreTaken() throws Exception {
        try (ServerSocket server = new ServerSocket(0, 1, InetAddress.getLoopbackAddress());
                ServerSocket management = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            Run run = shop(
                    "--lead.router.print=products,id",
                    "--lead.router.export",
                    "--spring.main.lazy-initialization=true",
                    "--server.port=" + server.getLocalPort(),
                    "--management.server.address=127.0.0.1",
                    "--management.server.port=" + management.getLocalPort());

            assertThat(run.output())
                    .containsIgnoringNewLines("""
                    METHOD  PATH                         NAME                   TARGET            DECLARED
                    GET     /products/{id:\\d+}[/{slug}]  products.view          Products::view    \
                    """)
                    .contains("2 of 4 routes match 'products,id'", "Wrote ", "ShopLinks.java");
            assertThat(folder.resolve("src/test/java/io/leadrouter/internal/tools/shop/ShopLinks.java"))
                    .content()
                    .contains("productsView(long id)");
            assertThat(run.status()).isZero();
        }
    }

    @Test
    void writesTheSameBytesAtEachStart() throws Exception {
        Files.writeString(Files.createDirectory(folder.resolve("templates")).resolve("index.html"), "welcome");
        List<String> written = new ArrayList<>();
        for (String run : List.of("a", "b")) {
            Run ended = shop(
                    "--management.endpoints.web.exposure.include=health",
                    "--spring.thymeleaf.prefix=file:templates/",
                    "--spring.web.resources.static-locations=file:templates/",
                    "--spring.main.sources=" + ImportTest.OwnersController.class.getName(),
                    "--lead.router.lock=" + run + "/routes.lock",
                    "--lead.router.import=" + run + "/routes.yml",
                    "--lead.router.export",
                    "--lead.router.typed-links.java-source-root=" + run,
                    "--lead.router.typed-links.typescript-file=" + run + "/links.ts",
                    "--lead.router.typed-links.browser=*");
            assertThat(ended.status()).as(ended.output()).isZero();
            try (Stream<Path> files = Files.walk(folder.resolve(run))) {
                List<Path> all = files.filter(Files::isRegularFile).sorted().toList();
                assertThat(all).hasSize(4);
                written.add(all.stream()
                        .map(file -> Assertions.contentOf(file.toFile()))
                        .collect(Collectors.joining()));
            }
        }
        assertThat(written.get(0)).contains("handler ANY / handler=library").isEqualTo(written.get(1));
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void aFullDiskLeavesTheOldFile() throws Exception {
        String old = "lead-router lock format 1\n" + "# a long file\n".repeat(1000);
        Files.writeString(folder.resolve("routes.lock"), old);
        List<String> limited = new ArrayList<>(List.of("sh", "-c", "ulimit -f 1; exec \"$@\"", "sh"));
        limited.addAll(command("--lead.router.lock=routes.lock"));

        Run run = Run.of(folder, limited);

        assertThat(run.output()).contains("stays as it was").doesNotContain("\tat ");
        assertThat(run.status()).isOne();
        assertThat(folder.toFile().list()).containsExactly("routes.lock");
        assertThat(folder.resolve("routes.lock")).hasContent(old);
    }

    /** Makes the import's own build of the table, which is the second, go on for ever. */
    static class Endless implements RouteConfigurer {
        private final AtomicInteger builds = new AtomicInteger();

        @Override
        public void configure(Routes routes) {
            if (builds.incrementAndGet() > 1) {
                while (builds.get() > 0) {
                    LockSupport.park();
                }
            }
        }
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void aLongImportShowsProgressAndEndsOnSigterm() throws Exception {
        Process process = new ProcessBuilder(
                        command("--lead.router.import=routes.yml", "--spring.main.sources=" + Endless.class.getName()))
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .start();
        try (BufferedReader output = process.inputReader()) {
            assertThat(output.lines().anyMatch(line -> line.startsWith("Importing for")))
                    .isTrue();

            process.toHandle().destroy();

            assertThat(process.waitFor(2, TimeUnit.MINUTES)).isTrue();
            assertThat(output.lines()).contains("The command was stopped.");
            assertThat(process.exitValue()).isEqualTo(143);
            assertThat(folder).isEmptyDirectory();
        } finally {
            process.destroyForcibly();
        }
    }

    @Test
    void columnsAlignAndShowOnlyWhenUsed() {
        Router router = Router.of(routes -> {
            routes.bind("/首页").name("home");
            routes.post("/a").host("{t}.example.com").scheme("https").name("a");
        });

        assertThat(RouteTablePrinter.of(
                                router.routes(),
                                RouteListing.of(DefaultRouter.behind(router).snapshot()),
                                "")
                        .replaceAll("CommandTest.java:\\d+", "here"))
                .isEqualTo("""
                        METHOD  HOST                     PATH   NAME  DECLARED
                        ANY                              /首页  home  here
                        POST    https://{t}.example.com  /a     a     here

                        2 routes""");
        assertThat(RouteTablePrinter.of(
                        router.routes(),
                        RouteListing.of(DefaultRouter.behind(router).snapshot()),
                        "nothing"))
                .isEqualTo("0 of 2 routes match 'nothing'");
    }

    private Run shop(String... arguments) throws Exception {
        return Run.of(folder, command(arguments));
    }

    private static List<String> command(String... arguments) {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseSerialGC",
                "-Xmn256m",
                "-Dspring.backgroundpreinitializer.ignore=true",
                "-classpath",
                System.getProperty("java.class.path"),
                Shop.class.getName(),
                "--spring.config.location=classpath:tools/shop.yml",
                "--server.address=127.0.0.1",
                "--" + App.actuatorOnlyIfSetUpBy(String.join(" ", arguments))));
        command.addAll(List.of(arguments));
        return command;
    }
}

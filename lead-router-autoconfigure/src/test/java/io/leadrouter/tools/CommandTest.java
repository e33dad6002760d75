package io.leadrouter.tools;

import static org.assertj.core.api.Assertions.assertThat;

import io.leadrouter.Router;
import io.leadrouter.internal.tools.print.RouteTablePrinter;
import io.leadrouter.tools.shop.Shop;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The commands end their JVM, so each runs in its own. */
class CommandTest {

    @TempDir
    Path folder;

    @Test
    void printsTheTableWhileItsPortsAreTaken() throws Exception {
        try (ServerSocket server = new ServerSocket(0, 1, InetAddress.getLoopbackAddress());
                ServerSocket management = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            Run run = shop(
                    "--lead.router.print=products,id",
                    "--server.port=" + server.getLocalPort(),
                    "--management.server.address=127.0.0.1",
                    "--management.server.port=" + management.getLocalPort());

            assertThat(run.output()).containsIgnoringNewLines("""
                    METHOD  PATH                         NAME                   TARGET            DECLARED
                    GET     /products/{id:\\d+}[/{slug}]  products.view          Products::view    \
                    """).contains("2 of 4 routes match 'products,id'");
            assertThat(run.status()).isZero();
        }
    }

    @Test
    void exportsIntoTheWorkingDirectory() throws Exception {
        Run run = shop("--lead.router.export", "--spring.main.lazy-initialization=true", "--server.port=0");

        assertThat(run.output()).contains("Wrote ", "ShopLinks.java");
        assertThat(run.status()).isZero();
        assertThat(folder.resolve("src/test/java/io/leadrouter/tools/shop/ShopLinks.java"))
                .content()
                .contains("productsView(long id)");
    }

    @Test
    void comparesWithTheLockFileThatItWrote() throws Exception {
        assertThat(shop("--lead.router.lock=routes.lock").status()).isZero();
        String lock = Files.readString(folder.resolve("routes.lock"));
        assertThat(shop("--lead.router.compare=routes.lock").status()).isZero();

        Run run = shop(
                "--lead.router.compare=routes.lock", "--lead.router.lock=routes.lock", "--lead.router.base-path=/v2");

        assertThat(run.output())
                .contains("Broken: GET /products/1", "Now:    nobody")
                .doesNotContain("\tat ");
        assertThat(run.status()).isOne();
        assertThat(folder.resolve("routes.lock")).hasContent(lock);
    }

    @Test
    void aMistakeEndsWithAMessageAndAFailingStatus() throws Exception {
        Run run = shop("--lead.router.export", "--lead.router.typed-links.java-class=Links", "--server.port=0");

        assertThat(run.output()).contains("java-class is the name of a class").doesNotContain("\tat ");
        assertThat(run.status()).isOne();
    }

    @Test
    void columnsAlignAndShowOnlyWhenUsed() {
        Router router = Router.of(routes -> {
            routes.bind("/首页").name("home");
            routes.post("/a").host("{t}.example.com").scheme("https").name("a");
        });

        assertThat(RouteTablePrinter.of(router.routes(), "").replaceAll("CommandTest.java:\\d+", "here"))
                .isEqualTo("""
                        METHOD  HOST                     PATH   NAME  DECLARED
                        ANY                              /首页  home  here
                        POST    https://{t}.example.com  /a     a     here

                        2 routes""");
        assertThat(RouteTablePrinter.of(router.routes(), "nothing")).isEqualTo("0 of 2 routes match 'nothing'");
    }

    private Run shop(String... arguments) throws Exception {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-classpath",
                System.getProperty("java.class.path"),
                Shop.class.getName(),
                "--spring.config.location=classpath:tools/shop.yml",
                "--server.address=127.0.0.1"));
        command.addAll(List.of(arguments));
        return Run.of(folder, command);
    }
}

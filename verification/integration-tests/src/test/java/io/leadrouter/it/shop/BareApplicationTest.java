package io.leadrouter.it.shop;

import static org.assertj.core.api.Assertions.assertThat;

import io.leadrouter.it.support.Jvm;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The shop in a JVM of its own, whose class path lacks the optional libraries. */
class BareApplicationTest {

    private static final String[] SETTINGS = {
        "--spring.config.name=shop", "--server.port=0", "--server.address=127.0.0.1", "--logging.level.root=warn"
    };

    @TempDir
    Path folder;

    private Jvm shopJvm(String... libraries) {
        return new Jvm(folder, libraries)
                .variable("LEAD_ROUTER_SIGNING_KEYS_0", "a key that comes from the environment")
                .option("-Dshop.signed=true");
    }

    @Test
    void startsWithNoneOfTheOptionalLibraries() throws Exception {
        String output = shopJvm()
                .run(
                        ShopApplication.class.getName(),
                        SETTINGS,
                        "--visit=/orders/1,/stock/nails,/prices,/nowhere,/offer");
        assertThat(output)
                .contains(
                        "/orders/1 200 order 1",
                        "/stock/nails 200 5 left",
                        "/prices 403",
                        "/nowhere 404",
                        "/offer 403",
                        "leadRouterHandlerMapping")
                .doesNotContain("leadRouterMatchers", "leadRouterDialect");
    }

    @Test
    void theAotStepCoversRoutedActionsAndItsResultRuns() throws Exception {
        Jvm jvm = shopJvm("thymeleaf");
        Path sources = folder.resolve("sources");
        Path resources = folder.resolve("resources");
        Path classes = Files.createDirectory(folder.resolve("classes"));
        String[] places = {
            ShopApplication.class.getName(),
            sources.toString(),
            resources.toString(),
            classes.toString(),
            "example",
            "shop"
        };
        jvm.run("org.springframework.boot.SpringApplicationAotProcessor", places, SETTINGS);

        StringBuilder hints = new StringBuilder();
        for (Path file : filesIn(resources)) {
            if (file.toString().endsWith(".json")) {
                hints.append(Files.readString(file).replace("\\/", "/"));
            }
        }
        assertThat(hints)
                .contains("\"catalogue\"", "\"create\"")
                .contains("ProductsController$Product\"", "ProductsController$Price\"", "OrdersController$Order\"")
                .contains("shop/orders.yml", "shop/more/pages.yml", "RoutesExpressionObject");

        List<String> javac = new ArrayList<>(List.of(
                "-proc:none",
                "-nowarn",
                "-d",
                classes.toString(),
                "-cp",
                jvm.add(classes).add(resources).classPath()));
        filesIn(sources).forEach(file -> javac.add(file.toString()));
        assertThat(ToolProvider.getSystemJavaCompiler().run(null, null, null, javac.toArray(String[]::new)))
                .isZero();
        String output = jvm.option("-Dspring.aot.enabled=true")
                .run(ShopApplication.class.getName(), SETTINGS, "--visit=/p/ab1,/catalogue,/prices");
        assertThat(output)
                .contains(
                        "/p/ab1 200 {\"sku\":\"AB1\"",
                        "/catalogue 200 <a href=\"/orders/1\">/prices</a>",
                        "/prices 403");
    }

    private static List<Path> filesIn(Path root) throws IOException {
        try (Stream<Path> files = Files.walk(root)) {
            return files.filter(Files::isRegularFile).toList();
        }
    }
}

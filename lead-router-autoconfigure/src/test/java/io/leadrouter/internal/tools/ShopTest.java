package io.leadrouter.internal.tools;

import static io.leadrouter.test.RouteAssertions.assertThat;
import static org.assertj.core.api.Assertions.assertThat;

import io.leadrouter.Link;
import io.leadrouter.LinkGenerator;
import io.leadrouter.Router;
import io.leadrouter.internal.tools.shop.Shop;
import io.leadrouter.internal.tools.shop.ShopLinks;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.core.env.Environment;

/** The examples of docs/reference/tools.md. */
@SpringBootTest(classes = Shop.class, properties = "spring.config.location=classpath:tools/shop.yml")
class ShopTest {

    @Autowired
    Router router;

    @Autowired
    LinkGenerator links;

    @Autowired
    Environment environment;

    @Autowired
    ShopLinks shopLinks;

    @Test
    void requestsReachTheirActions() {
        assertThat(router)
                .request("GET", "/products/5")
                .reaches("Products::view")
                .withParam("id", 5);
        assertThat(router).request("GET", "/products/five").reachesNothing();
    }

    @Test
    void linksAreWritten() {
        assertThat(links.to("products.view").with("id", 5)).hasPath("/products/5");
    }

    @Test
    void everyRouteRoutesBack() {
        assertThat(router).withSample("products.brand", Map.of("brand", "acme")).routesBack();
    }

    @Test
    void typedLinksAreCurrent() {
        assertThat(router).hasCurrentExports(environment);
    }

    @Test
    void theExportedClassWritesLinks() {
        Link plain = shopLinks.productsView(5);
        Link full = shopLinks.productsView(5, with -> with.slug("red-shoes").page(2));

        assertThat(plain.path()).isEqualTo("/products/5");
        assertThat(full.path()).isEqualTo("/products/5/red-shoes?page=2");
    }
}

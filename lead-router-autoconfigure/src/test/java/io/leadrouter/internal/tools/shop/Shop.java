package io.leadrouter.internal.tools.shop;

import io.leadrouter.RouteResolver;
import java.util.Map;
import java.util.Optional;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.SpringBootConfiguration;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Import;

/** The application of docs/reference/tools.md. Its routes are in tools/shop.yml. */
@SpringBootConfiguration(proxyBeanMethods = false)
@EnableAutoConfiguration
@Import({ProductsController.class, ShopLinks.class})
public class Shop {

    public static void main(String[] args) {
        SpringApplication.run(Shop.class, args);
    }

    @Bean
    RouteResolver brands() {
        return params -> params.get("brand").equals("acme") ? Optional.of(Map.of()) : Optional.empty();
    }
}

package io.leadrouter.it.shop;

import io.leadrouter.it.support.Server;
import java.util.List;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.context.ConfigurableApplicationContext;

/** An application that is found by scanning, as slices and the AOT step need one. Its settings are in shop.yml. */
@SpringBootApplication(proxyBeanMethods = false)
public class ShopApplication {

    /** Starts, prints what it answers at each path of the property {@code visit}, and stops. */
    public static void main(String[] args) {
        try (ConfigurableApplicationContext context = SpringApplication.run(ShopApplication.class, args)) {
            int port = context.getEnvironment().getRequiredProperty("local.server.port", Integer.class);
            for (String path : context.getEnvironment().getRequiredProperty("visit", String[].class)) {
                System.out.println(
                        path + " " + Server.exchange(port, "GET", path, "").text());
            }
            System.out.println("beans " + List.of(context.getBeanDefinitionNames()));
        }
    }
}

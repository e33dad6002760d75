package io.leadrouter.it.idle;

import java.util.Arrays;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.context.ConfigurableApplicationContext;

/** An application without routes, which prints the starter's beans and ends. */
@SpringBootApplication(proxyBeanMethods = false)
public class IdleApplication {

    public static void main(String[] arguments) {
        try (ConfigurableApplicationContext context = SpringApplication.run(IdleApplication.class, arguments)) {
            Arrays.stream(context.getBeanFactory().getSingletonNames())
                    .filter(name -> name.matches("leadRouter.*|.*io\\.leadrouter\\.autoconfigure.*"))
                    .forEach(name -> System.out.println("bean " + name));
        }
    }
}

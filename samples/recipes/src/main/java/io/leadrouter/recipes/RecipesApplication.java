package io.leadrouter.recipes;

import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.cache.annotation.EnableCaching;

/** Every recipe in one application. Each has a package here, or just a file under {@code routes/}. */
@SpringBootApplication
@EnableCaching
public class RecipesApplication {

    public static void main(String[] args) {
        SpringApplication.run(RecipesApplication.class, args);
    }
}

package com.example.clinic.move;

import com.example.clinic.ClinicApplication;
import io.leadrouter.Router;
import io.leadrouter.internal.router.DefaultRouter;
import io.leadrouter.internal.tools.convert.LinkConverter;
import io.leadrouter.internal.tools.importer.RouteImporter;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.test.context.DynamicPropertyRegistry;
import org.springframework.util.FileSystemUtils;

/** The clinic's route file and templates, as the import and the conversion write them. */
record MovedClinic(Path routes, Path templates, String importReport, String conversionReport) {
    static final MovedClinic ONCE = move(Path.of("target/moved"));

    private static MovedClinic move(Path folder) {
        Path routes = folder.resolve("routes.yml");
        Path templates = folder.resolve("templates");
        try {
            FileSystemUtils.deleteRecursively(folder);
            FileSystemUtils.copyRecursively(Path.of("src/main/resources/templates"), templates);
        } catch (IOException failed) {
            throw new UncheckedIOException(failed);
        }
        String imported;
        try (ConfigurableApplicationContext app = start()) {
            imported = RouteImporter.write(app, routerOf(app).snapshot(), routes);
        }
        try (ConfigurableApplicationContext app = start("--lead.router.routes[0].include=file:" + routes)) {
            return new MovedClinic(
                    routes, templates, imported, LinkConverter.run(app, routerOf(app), templates, false));
        }
    }

    static ConfigurableApplicationContext start(String... arguments) {
        return new SpringApplicationBuilder(ClinicApplication.class)
                .properties(
                        "server.port=0",
                        "server.address=127.0.0.1",
                        "server.servlet.context-path=/clinic",
                        "spring.main.banner-mode=off",
                        "logging.level.root=warn")
                .run(arguments);
    }

    ConfigurableApplicationContext startWith(Path routeFile) {
        Path properties;
        try {
            properties = Files.writeString(
                    routeFile.resolveSibling("moved.properties"), "lead.router.routes[0].include=" + routeFile.toUri());
        } catch (IOException failed) {
            throw new UncheckedIOException(failed);
        }
        return start(
                "--spring.config.additional-location=" + properties.toUri(),
                "--spring.thymeleaf.prefix=file:" + templates + "/");
    }

    static DefaultRouter routerOf(ConfigurableApplicationContext app) {
        return (DefaultRouter) app.getBean(Router.class);
    }

    void addTo(DynamicPropertyRegistry properties) {
        properties.add("lead.router.routes[0].include", () -> "file:" + routes);
        properties.add("spring.thymeleaf.prefix", () -> "file:" + templates + "/");
    }
}

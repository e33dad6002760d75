package io.leadrouter.benchmarks;

import java.io.File;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import javax.lang.model.SourceVersion;
import javax.tools.ToolProvider;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.core.io.DefaultResourceLoader;
import org.springframework.util.FileSystemUtils;

/** A Spring Boot application with one compiled controller method for each row of a table. Each answers with its row's name. */
record GeneratedApp(Path folder) implements AutoCloseable {

    private static final int METHODS_PER_CONTROLLER = 25;

    enum Style {
        /** Routes in application.yml, with all checks on. */
        ROUTED,
        /** {@code @RequestMapping}, with lead-router switched off. */
        ANNOTATED,
        /** Routed, and the whole table once more under {@code /old}, annotated. */
        BOTH
    }

    static GeneratedApp build(Table table, Style style) throws IOException {
        Path folder = Files.createTempDirectory("lead-router-benchmark");
        List<String> compilerArguments = new ArrayList<>(List.of(
                "-proc:none", "-parameters", "-cp", System.getProperty("java.class.path"), "-d", folder.toString()));
        StringBuilder yaml = new StringBuilder("""
                server: { port: 0, address: 127.0.0.1, shutdown: immediate, tomcat.max-keep-alive-requests: -1 }
                spring: { main.banner-mode: 'off', thymeleaf.check-template-location: false }
                logging.level.root: error
                """)
                .append(style == Style.ANNOTATED ? "lead.router.enabled: false\n" : "lead.router.routes:\n");
        for (int first = 0; first < table.rows().size(); first += METHODS_PER_CONTROLLER) {
            String controller = "Rows" + first;
            StringBuilder source = new StringBuilder(
                    "package app; import org.springframework.web.bind.annotation.*; @RestController public class "
                            + controller + " {\n");
            for (Table.Row row :
                    table.rows().subList(first, Math.min(table.rows().size(), first + METHODS_PER_CONTROLLER))) {
                if (style != Style.ANNOTATED) {
                    yaml.append("  - %s %s %s::%s as %s\n"
                            .formatted(row.method(), row.template(), controller, row.name(), row.name()));
                    source.append(method(row, row.name()));
                }
                if (style != Style.ROUTED) {
                    source.append("@RequestMapping(method = RequestMethod.%s, path = \"%s\")\n"
                                    .formatted(row.method(), (style == Style.BOTH ? "/old" : "") + row.template()))
                            .append(method(row, (style == Style.BOTH ? "old" : "") + row.name()));
                }
            }
            compilerArguments.add(Files.writeString(folder.resolve(controller + ".java"), source + "}")
                    .toString());
        }
        Files.writeString(folder.resolve("application.yml"), yaml);
        compilerArguments.add(Files.writeString(
                        folder.resolve("App.java"),
                        "package app; @org.springframework.boot.autoconfigure.SpringBootApplication public class App {}")
                .toString());
        Table.requireSame(
                ToolProvider.getSystemJavaCompiler().run(null, null, null, compilerArguments.toArray(String[]::new)),
                0,
                "compiling the controllers");
        return new GeneratedApp(folder);
    }

    /** Spring's cache of converters slows down with each distinct name in an annotation, whoever found the method. */
    private static String method(Table.Row row, String name) {
        String parameters = row.params().keySet().stream()
                .map(variable -> SourceVersion.isName(variable)
                        ? "@PathVariable String " + variable
                        : "@PathVariable(\"%s\") String _%s".formatted(variable, variable))
                .collect(Collectors.joining(", "));
        return "public String %s(%s) { return \"%s\"; }\n".formatted(name, parameters, row.name());
    }

    /** Starts it in this JVM. */
    ConfigurableApplicationContext start() throws IOException, ClassNotFoundException {
        ClassLoader loader =
                new URLClassLoader(new URL[] {folder.toUri().toURL()}, GeneratedApp.class.getClassLoader());
        Thread.currentThread().setContextClassLoader(loader);
        return new SpringApplicationBuilder(new DefaultResourceLoader(loader), loader.loadClass("app.App")).run();
    }

    /** Starts it in a JVM of its own, and returns once it serves. */
    Server launch() throws IOException {
        Process process = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-Xmx1g",
                        "-cp",
                        folder + File.pathSeparator + System.getProperty("java.class.path"),
                        GeneratedApp.class.getName())
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        String line = process.inputReader(StandardCharsets.UTF_8).readLine();
        if (line == null || !line.matches("\\d+")) {
            process.destroyForcibly();
            throw new IllegalStateException("The application did not start: " + line);
        }
        return new Server(process, "http://127.0.0.1:" + line);
    }

    /** The other side of {@link #launch}: it prints its port, and ends when its parent does. */
    public static void main(String[] args) throws IOException, ClassNotFoundException {
        try (ConfigurableApplicationContext context = SpringApplication.run(Class.forName("app.App"))) {
            System.out.println(context.getEnvironment().getProperty("local.server.port"));
            System.in.readAllBytes();
        }
    }

    @Override
    public void close() throws IOException {
        FileSystemUtils.deleteRecursively(folder);
    }
}

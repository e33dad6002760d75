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
import java.util.Map;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.lang.model.SourceVersion;
import javax.tools.ToolProvider;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.boot.system.ApplicationHome;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.core.io.DefaultResourceLoader;
import org.springframework.util.DigestUtils;
import org.springframework.util.FileSystemUtils;

/** A Spring Boot application with one compiled controller method for each row of a table. Each answers with its row's name. */
record GeneratedApp(Path folder, Style style) implements AutoCloseable {

    private static final int METHODS_PER_CONTROLLER = 25;

    enum Style {
        /** Routes in application.yml, with all checks on. */
        ROUTED,
        /** {@code @RequestMapping}, with lead-router switched off, and in a JVM of its own not on the class path. */
        ANNOTATED,
        /** {@code @RequestMapping}, with lead-router as it comes and no routes. */
        INDEXED,
        /** Routed, and the whole table once more under {@code /old}, annotated. */
        BOTH
    }

    static GeneratedApp build(Table table, Style style) throws IOException {
        boolean routed = style == Style.ROUTED || style == Style.BOTH;
        Map<String, String> sources = new TreeMap<>();
        StringBuilder yaml = new StringBuilder("""
                server: { port: 0, address: 127.0.0.1, shutdown: immediate, tomcat.max-keep-alive-requests: -1 }
                spring: { main.banner-mode: 'off', thymeleaf.check-template-location: false }
                logging.level.root: error
                """)
                .append(
                        routed
                                ? "lead.router.routes:\n"
                                : style == Style.ANNOTATED ? "lead.router.enabled: false\n" : "");
        for (int first = 0; first < table.rows().size(); first += METHODS_PER_CONTROLLER) {
            String controller = "Rows" + first;
            StringBuilder source = new StringBuilder(
                    "package app; import org.springframework.web.bind.annotation.*; @RestController public class "
                            + controller + " {\n");
            for (Table.Row row :
                    table.rows().subList(first, Math.min(table.rows().size(), first + METHODS_PER_CONTROLLER))) {
                if (routed) {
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
            sources.put(controller, source + "}");
        }
        sources.put(
                "App",
                "package app; @org.springframework.boot.autoconfigure.SpringBootApplication public class App {}");
        Path folder = Files.createTempDirectory("lead-router-benchmark");
        FileSystemUtils.copyRecursively(compiled(sources), folder.resolve("app"));
        Files.writeString(folder.resolve("application.yml"), yaml);
        return new GeneratedApp(folder, style);
    }

    /** The folder of the classes. It is kept in the build's own, since each fork of JMH needs the same ones. */
    private static Path compiled(Map<String, String> sources) throws IOException {
        Path folder = new ApplicationHome(GeneratedApp.class)
                .getDir()
                .toPath()
                .resolveSibling("applications")
                .resolve(DigestUtils.md5DigestAsHex(sources.toString().getBytes(StandardCharsets.UTF_8)));
        if (!Files.exists(folder)) {
            Path unfinished = Files.createTempDirectory(Files.createDirectories(folder.getParent()), "unfinished");
            List<String> arguments = new ArrayList<>(List.of(
                    "-proc:none",
                    "-parameters",
                    "-cp",
                    System.getProperty("java.class.path"),
                    "-d",
                    unfinished.toString()));
            for (Map.Entry<String, String> source : sources.entrySet()) {
                arguments.add(Files.writeString(unfinished.resolve(source.getKey() + ".java"), source.getValue())
                        .toString());
            }
            Table.requireSame(
                    ToolProvider.getSystemJavaCompiler().run(null, null, null, arguments.toArray(String[]::new)),
                    0,
                    "compiling the controllers");
            Files.move(unfinished, folder);
        }
        return folder.resolve("app");
    }

    /** Adds Thymeleaf templates of about 2 kB, each with ten hand-written links to rows. */
    GeneratedApp withTemplates(Table table, int count) throws IOException {
        Path templates = Files.createDirectory(folder.resolve("templates"));
        Cycle<Table.Row> linked = new Cycle<>(table.shuffled().stream()
                .filter(row -> row.method().equals("GET"))
                .toList());
        for (int page = 0; page < count; page++) {
            StringBuilder html = new StringBuilder("<!DOCTYPE html>\n<html lang=\"en\">\n<body>\n<ul>\n");
            for (int link = 0; link < 10; link++) {
                Table.Row row = linked.next();
                StringJoiner arguments = new StringJoiner(", ", "(", ")").setEmptyValue("");
                row.params().keySet().forEach(name -> arguments.add(name + "=${item." + name + "}"));
                html.append("""
                        <li class="entry" th:each="item : ${items}">
                          <a th:href="@{%s%s}" th:text="${item.title}">Title</a>
                        </li>
                        """.formatted(row.template(), arguments));
            }
            Files.writeString(templates.resolve("page" + page + ".html"), html + "</ul>\n</body>\n</html>\n");
        }
        return this;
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
    ConfigurableApplicationContext start(Class<?>... beans) throws IOException, ClassNotFoundException {
        ClassLoader loader =
                new URLClassLoader(new URL[] {folder.toUri().toURL()}, GeneratedApp.class.getClassLoader());
        Thread.currentThread().setContextClassLoader(loader);
        return new SpringApplicationBuilder(new DefaultResourceLoader(loader), loader.loadClass("app.App"))
                .sources(beans)
                .run();
    }

    private Path packaged() {
        Path jar = folder.resolve("app.jar");
        if (!Files.exists(jar)) {
            Table.requireSame(
                    java.util.spi.ToolProvider.findFirst("jar")
                            .orElseThrow()
                            .run(System.out, System.err, "cf", jar.toString(), "-C", folder.toString(), "."),
                    0,
                    "packaging the application");
        }
        return jar;
    }

    /** Starts it from a jar in a JVM of its own, and returns once it serves. */
    Server launch(String... arguments) throws IOException {
        String classPath = Stream.of(System.getProperty("java.class.path").split(File.pathSeparator, -1))
                .filter(entry -> !entry.contains("spring-security-"))
                .filter(entry -> style != Style.ANNOTATED || !entry.matches(".*lead-router-(autoconfigure|starter).*"))
                .collect(Collectors.joining(File.pathSeparator));
        List<String> command = new ArrayList<>(List.of(
                Jvms.JAVA, "-Xmx1g", "-cp", packaged() + File.pathSeparator + classPath, GeneratedApp.class.getName()));
        command.addAll(List.of(arguments));
        Process process = new ProcessBuilder(command)
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        String line = process.inputReader(StandardCharsets.UTF_8).readLine();
        if (line == null || !line.matches("\\d+")) {
            process.destroyForcibly();
            throw new IllegalStateException("The application did not start: " + line);
        }
        return new Server(process, "http://127.0.0.1:" + line);
    }

    /** The other side of {@link #launch}: it prints its port, and at the end of its input, once it has shut down, its CPU time. */
    public static void main(String[] args) throws IOException, ClassNotFoundException {
        Class<?> main = Class.forName("app.App");
        try (ConfigurableApplicationContext context =
                new SpringApplicationBuilder(main).main(main).run(args)) {
            System.out.println(context.getEnvironment().getProperty("local.server.port"));
            System.in.readAllBytes();
        }
        System.out.println(
                ProcessHandle.current().info().totalCpuDuration().orElseThrow().toMillis());
    }

    @Override
    public void close() throws IOException {
        FileSystemUtils.deleteRecursively(folder);
    }
}

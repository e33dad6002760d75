package io.leadrouter.support;

import static org.assertj.core.api.Assertions.assertThat;

import io.leadrouter.LinkGenerator;
import io.leadrouter.RouteConfigurationException;
import io.leadrouter.Router;
import io.leadrouter.internal.tools.advice.BackgroundChecks;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.assertj.core.api.Assertions;
import org.springframework.boot.Banner;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.boot.context.annotation.ImportCandidates;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.Configuration;
import org.springframework.core.NestedExceptionUtils;
import org.springframework.util.FileSystemUtils;

/** A real application on a loopback port, from the text of its application.yml and some bean classes. */
public final class App implements AutoCloseable {

    /** An HTTP response; header names are in lower case. */
    public record Reply(int status, Map<String, String> headers, String body) {

        public String header(String name) {
            return headers.get(name.toLowerCase(Locale.ROOT));
        }
    }

    @Configuration(proxyBeanMethods = false)
    @EnableAutoConfiguration
    static class Empty {}

    /** Actuator's auto-configurations, which double the time that a start takes. */
    private static final String ACTUATOR = ImportCandidates.load(AutoConfiguration.class, null).getCandidates().stream()
            .filter(name -> name.matches(".*\\.(actuate|health|micrometer|metrics)\\..*"))
            .collect(Collectors.joining(","));

    private final Path folder;
    private final ConfigurableApplicationContext context;

    private App(Path folder, ConfigurableApplicationContext context) {
        this.folder = folder;
        this.context = context;
        awaitChecks();
    }

    /** Returns the property that leaves Actuator out, unless the settings name a property below "management". */
    public static String actuatorOnlyIfSetUpBy(String settings) {
        return "spring.autoconfigure.exclude=" + (settings.contains("management.") ? "" : ACTUATOR);
    }

    /** The checks that only warn may log after the application is ready. */
    private static void awaitChecks() {
        for (Thread thread : Thread.getAllStackTraces().keySet()) {
            if (thread.getName().equals(BackgroundChecks.THREAD_NAME)) {
                Assertions.assertThatNoException().isThrownBy(thread::join);
            }
        }
    }

    public static App start(String yaml, Class<?>... beans) {
        return start(Map.of("application.yml", yaml), beans);
    }

    /** The files lie in a folder that {@code ${dir}} names, where {@code templates/} and {@code static/} are served from. */
    public static App start(Map<String, ?> files, Class<?>... beans) {
        return start(files, UnaryOperator.identity(), List.of(), beans);
    }

    /** With further settings of the application, and with command-line arguments. */
    public static App start(
            Map<String, ?> files,
            UnaryOperator<SpringApplicationBuilder> settings,
            List<String> arguments,
            Class<?>... beans) {
        try {
            Path folder = Files.createTempDirectory("app");
            try {
                files.forEach((name, content) -> write(folder.resolve(name), content));
                return new App(
                        folder,
                        settings.apply(new SpringApplicationBuilder(Empty.class)
                                        .sources(beans)
                                        .contextFactory(type -> new SharedCachesContext())
                                        .bannerMode(Banner.Mode.OFF)
                                        .logStartupInfo(false)
                                        .properties(
                                                "dir=file:" + folder,
                                                "spring.config.location=${dir}/",
                                                "server.port=0",
                                                "server.address=127.0.0.1",
                                                "server.shutdown=immediate",
                                                actuatorOnlyIfSetUpBy(files + " " + arguments),
                                                "spring.thymeleaf.prefix=${dir}/templates/",
                                                "spring.thymeleaf.check-template-location=false",
                                                "spring.web.resources.static-locations=${dir}/static/",
                                                "logging.level.org.springframework.boot.diagnostics=off"))
                                .run(arguments.toArray(String[]::new)));
            } catch (RuntimeException failed) {
                FileSystemUtils.deleteRecursively(folder);
                throw failed;
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The report of an application that must not start. */
    public static String failure(String yaml, Class<?>... beans) {
        return failure(Map.of("application.yml", yaml), beans);
    }

    public static String failure(Map<String, ?> files, Class<?>... beans) {
        return failure(() -> start(files, beans));
    }

    public static String failure(Supplier<App> starting) {
        Throwable thrown = Assertions.catchThrowable(() -> starting.get().close());
        assertThat(thrown).as("the failure of startup").isNotNull();
        Throwable cause = NestedExceptionUtils.getMostSpecificCause(thrown);
        assertThat(cause).isInstanceOf(RouteConfigurationException.class);
        return cause.getMessage();
    }

    /** The content is text or bytes. */
    public void write(String name, Object content) {
        write(folder.resolve(name), content);
    }

    private static void write(Path file, Object content) {
        try {
            Files.createDirectories(file.getParent());
            Files.write(
                    file,
                    content instanceof byte[] bytes ? bytes : content.toString().getBytes(StandardCharsets.UTF_8));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public ConfigurableApplicationContext context() {
        return context;
    }

    public <T> T bean(Class<T> type) {
        return context.getBean(type);
    }

    public Router router() {
        return bean(Router.class);
    }

    public LinkGenerator links() {
        return bean(LinkGenerator.class);
    }

    public int port() {
        return context.getEnvironment().getRequiredProperty("local.server.port", Integer.class);
    }

    public Reply get(String target, String... headers) {
        return send("GET", target, "", headers);
    }

    /** Writes to the socket itself, since HTTP clients tidy up or refuse just the requests that tests need. */
    public Reply send(String method, String target, String body, String... headers) {
        List<String> head =
                new ArrayList<>(List.of(method + " " + target + " HTTP/1.0", "Content-Length: " + body.length()));
        head.addAll(List.of(headers));
        if (head.stream().noneMatch(header -> header.startsWith("Host:"))) {
            head.add("Host: localhost:" + port());
        }
        try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), port())) {
            socket.setSoTimeout(60_000);
            socket.getOutputStream()
                    .write((String.join("\r\n", head) + "\r\n\r\n" + body).getBytes(StandardCharsets.UTF_8));
            String[] halves =
                    new String(socket.getInputStream().readAllBytes(), StandardCharsets.UTF_8).split("\r\n\r\n", 2);
            Map<String, String> received = new HashMap<>();
            halves[0]
                    .lines()
                    .skip(1)
                    .map(line -> line.split(": ?", 2))
                    .forEach(header -> received.put(header[0].toLowerCase(Locale.ROOT), header[1]));
            return new Reply(Integer.parseInt(halves[0].substring(9, 12)), received, halves[1]);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public void close() {
        context.close();
        FileSystemUtils.deleteRecursively(folder.toFile());
    }
}

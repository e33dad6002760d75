package io.leadrouter.it.support;

import io.leadrouter.LinkGenerator;
import io.leadrouter.Router;
import io.leadrouter.internal.core.problem.ProblemException;
import io.leadrouter.internal.router.DefaultRouter;
import io.leadrouter.internal.tools.importer.RouteImporter;
import io.leadrouter.internal.tools.lock.LockFile;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.boot.context.annotation.ImportCandidates;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.Configuration;
import org.springframework.core.io.DefaultResourceLoader;
import org.springframework.security.crypto.password.NoOpPasswordEncoder;

/** A real application on a loopback port. */
public final class Server implements AutoCloseable {

    public static final String FORM = "Content-Type: application/x-www-form-urlencoded";
    public static final String JSON = "Content-Type: application/json";

    @Configuration(proxyBeanMethods = false)
    @EnableAutoConfiguration
    static class Empty {}

    /** What an application is made of. */
    public static final class Plan {

        private final String yaml;
        private boolean starter = true;
        private final List<String> arguments = new ArrayList<>();
        private final Set<Library> absent = EnumSet.allOf(Library.class);
        private final SpringApplicationBuilder application = new SpringApplicationBuilder(Empty.class)
                .contextFactory(type -> new SharedCachesContext())
                .properties(
                        "server.port=0",
                        "server.address=127.0.0.1",
                        "server.shutdown=immediate",
                        "spring.main.banner-mode=off",
                        "spring.thymeleaf.prefix=classpath:/templates/none/");

        private Plan(String yaml) {
            this.yaml = yaml;
        }

        public Plan with(Library... libraries) {
            List.of(libraries).forEach(absent::remove);
            return this;
        }

        /** As if the dependency were not there. */
        public Plan withoutStarter() {
            starter = false;
            return this;
        }

        public Plan beans(Class<?>... types) {
            application.sources(types);
            return this;
        }

        public Plan loader(ClassLoader loader) {
            application.resourceLoader(new DefaultResourceLoader(loader));
            return this;
        }

        public Plan singleton(String name, Object bean) {
            application.initializers(context -> context.getBeanFactory().registerSingleton(name, bean));
            return this;
        }

        public Plan properties(String... properties) {
            application.properties(properties);
            return this;
        }

        public Plan arguments(String... more) {
            arguments.addAll(List.of(more));
            return this;
        }

        public Plan templates(String folder) {
            return properties("spring.thymeleaf.prefix=classpath:/templates/" + folder + "/");
        }

        @SuppressWarnings("deprecation")
        public Server start() {
            if (!absent.contains(Library.SECURITY)) {
                // BCrypt is slow on purpose.
                singleton("passwordEncoder", NoOpPasswordEncoder.getInstance());
            }
            String excluded = ImportCandidates.load(AutoConfiguration.class, null).getCandidates().stream()
                    .filter(name -> absent.stream().anyMatch(library -> library.owns(name))
                            || (!starter && name.startsWith("io.leadrouter.")))
                    .collect(Collectors.joining(","));
            try {
                Path file = Files.writeString(Files.createTempFile("application", ".yml"), yaml);
                try {
                    return new Server(application
                            .properties(
                                    "spring.config.location=" + file.toUri(),
                                    "spring.autoconfigure.exclude=" + excluded)
                            .run(arguments.toArray(String[]::new)));
                } finally {
                    Files.delete(file);
                }
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
    }

    private final ConfigurableApplicationContext context;

    private Server(ConfigurableApplicationContext context) {
        this.context = context;
    }

    /** Plans an application from the text of its application.yml. */
    public static Plan of(String yaml) {
        return new Plan(yaml);
    }

    /** The header that signs in a user whose password is "secret". */
    public static String login(String user) {
        return "Authorization: Basic "
                + Base64.getEncoder().encodeToString((user + ":secret").getBytes(StandardCharsets.UTF_8));
    }

    public ConfigurableApplicationContext context() {
        return context;
    }

    public <T> T bean(Class<T> type) {
        return context.getBean(type);
    }

    public LinkGenerator links() {
        return bean(LinkGenerator.class);
    }

    /** Writes what {@code --lead.router.lock} would. */
    public Path writeLock(Path folder) {
        Path file = folder.resolve("routes.lock");
        new LockFile(file).write(DefaultRouter.behind(bean(Router.class)).snapshot(), context.getEnvironment());
        return file;
    }

    /** Does what {@code --lead.router.import} would, and returns its report. Where nothing can move, it writes no file. */
    public String runImport(Path file) {
        try {
            return RouteImporter.write(
                    context, DefaultRouter.behind(bean(Router.class)).snapshot(), file);
        } catch (ProblemException nothingMoved) {
            return nothingMoved.getMessage();
        }
    }

    public Reply get(String target, String... headers) {
        return send("GET", target, "", headers);
    }

    public Reply send(String method, String target, String body, String... headers) {
        return exchange(port("local.server.port"), method, target, body, headers);
    }

    public Reply getOnManagementPort(String target, String... headers) {
        return exchange(port("local.management.port"), "GET", target, "", headers);
    }

    private int port(String property) {
        return context.getEnvironment().getRequiredProperty(property, Integer.class);
    }

    /** Writes to the socket itself, since HTTP clients tidy up or refuse just the requests that these tests need. */
    public static Reply exchange(int port, String method, String target, String body, String... headers) {
        List<String> head = new ArrayList<>(List.of(method + " " + target + " HTTP/1.0"));
        head.addAll(List.of(headers));
        if (!body.isEmpty()) {
            head.add("Content-Length: " + body.getBytes(StandardCharsets.UTF_8).length);
        }
        if (head.stream().noneMatch(header -> header.startsWith("Host:"))) {
            head.add("Host: app.test");
        }
        try (Socket socket = new Socket(InetAddress.getByAddress(new byte[] {127, 0, 0, 1}), port)) {
            socket.setSoTimeout(120_000);
            socket.getOutputStream()
                    .write((String.join("\r\n", head) + "\r\n\r\n" + body).getBytes(StandardCharsets.UTF_8));
            return Reply.parse(new String(socket.getInputStream().readAllBytes(), StandardCharsets.UTF_8));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public void close() {
        context.close();
    }
}

package io.leadrouter.it.support;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;

/** Runs a main class in another JVM, on the tests' class path without the optional libraries. */
public final class Jvm {

    private static final List<String> OPTIONAL = List.of(
            "thymeleaf",
            "actuator",
            "health",
            "metrics",
            "micrometer-core",
            "micrometer-jakarta",
            "boot-micrometer",
            "security",
            "springdoc",
            "swagger",
            "validat",
            "jdbc",
            "jpa",
            "hibernate",
            "spring-orm",
            "aspect",
            "flyway",
            "quartz",
            "liquibase",
            "boot-sql",
            "transaction",
            "persistence",
            "spring-tx",
            "Hikari",
            "h2-",
            "jetty",
            "webflux",
            "reactor",
            "assertj",
            "-test",
            "mockito");

    private final Path folder;
    private final List<String> classPath = new ArrayList<>();
    private final Map<String, String> environment = new TreeMap<>();
    private final List<String> options = new ArrayList<>(List.of(
            "-XX:TieredStopAtLevel=1",
            "-XX:+UseSerialGC",
            "-Xmn256m",
            "-Dspring.backgroundpreinitializer.ignore=true"));

    /** Keeps those of the optional libraries whose jars have one of the words in their names. */
    public Jvm(Path folder, String... kept) {
        this.folder = folder;
        for (String entry : System.getProperty("java.class.path").split(File.pathSeparator, 0)) {
            String name = new File(entry).getName();
            if (Arrays.stream(kept).anyMatch(name::contains)
                    || OPTIONAL.stream().noneMatch(name::contains)) {
                classPath.add(entry);
            }
        }
    }

    public Jvm add(Path entry) {
        classPath.add(entry.toString());
        return this;
    }

    public Jvm option(String option) {
        options.add(option);
        return this;
    }

    public Jvm variable(String name, String value) {
        environment.put(name, value);
        return this;
    }

    public String classPath() {
        return String.join(File.pathSeparator, classPath);
    }

    /** Returns what the program printed, once it has ended well. */
    public String run(String mainClass, String[] arguments, String... more) throws IOException, InterruptedException {
        List<String> command = new ArrayList<>(
                List.of(Path.of(System.getProperty("java.home"), "bin", "java").toString()));
        command.addAll(options);
        command.addAll(List.of("-cp", classPath(), mainClass));
        command.addAll(List.of(arguments));
        command.addAll(List.of(more));
        Path log = Files.createTempFile(folder, "jvm", ".log");
        ProcessBuilder builder = new ProcessBuilder(command);
        builder.environment().putAll(environment);
        Process process =
                builder.redirectErrorStream(true).redirectOutput(log.toFile()).start();
        try {
            boolean ended = process.waitFor(10, TimeUnit.MINUTES);
            String output = Files.readString(log);
            assertThat(ended && process.exitValue() == 0).as(output).isTrue();
            return output;
        } finally {
            process.destroyForcibly();
        }
    }
}

package io.leadrouter.support;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Assumptions;

/** Test data that is kept outside the project, in the folder that {@code -Dshared} names or in {@code ../shared}. */
public final class Shared {

    private Shared() {}

    /** Skips the calling test if the file is not there. */
    public static List<String> lines(String name) throws IOException {
        Path file = Path.of(System.getProperty("shared", "../../shared"), name);
        Assumptions.assumeTrue(Files.exists(file), () -> "There is no " + file);
        return Files.readAllLines(file);
    }
}

package io.leadrouter.benchmarks;

import java.nio.file.Path;
import java.util.List;

/** How the JVMs that are measured get started. */
final class Jvms {

    static final String JAVA =
            Path.of(System.getProperty("java.home"), "bin", "java").toString();

    /** The heap is there from the start, so that its growth is not measured. */
    static final List<String> FIXED_HEAP = List.of("-Xms1g", "-Xmx1g", "-XX:+AlwaysPreTouch");

    private Jvms() {}
}

package io.leadrouter.internal.tools.files;

import java.util.List;
import java.util.stream.Collectors;

/** Writes the lists in the report of a command. */
public final class Sections {

    private Sections() {}

    /** Returns an empty text for no items. */
    public static String of(String heading, List<String> items) {
        return items.isEmpty()
                ? ""
                : items.stream().collect(Collectors.joining("\n  - ", "\n" + heading + "\n  - ", "\n"));
    }
}

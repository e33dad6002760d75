package io.leadrouter.internal.core.table;

import java.util.List;

/**
 * An action that a resource gives a route to.
 *
 * @param item whether its path has the resource's key
 * @param namedInPath whether its path ends with its name
 */
public record StandardAction(String action, boolean item, boolean namedInPath, String methods) {

    /** {@code add} comes before {@code show}, which would read "add" as an id. */
    public static final List<StandardAction> ALL = List.of(
            new StandardAction("index", false, false, "GET"),
            new StandardAction("add", false, true, "GET"),
            new StandardAction("create", false, false, "POST"),
            new StandardAction("show", true, false, "GET"),
            new StandardAction("edit", true, true, "GET"),
            new StandardAction("update", true, false, "PATCH|PUT"),
            new StandardAction("delete", true, false, "DELETE"));
}

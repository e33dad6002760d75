package io.leadrouter.internal.tools.lock;

import io.leadrouter.internal.core.problem.ProblemException;
import io.leadrouter.internal.core.table.EntityVariable;
import io.leadrouter.internal.core.table.TableRoute;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;

/**
 * How a variable finds its entity. A line has it as {@code entity.ticket=Ticket.number within.ticket=project}.
 *
 * @param parents the properties that hold them
 */
record LockedEntity(String type, String key, Set<String> parents) {

    static void addAll(LockLine line, TableRoute route) {
        for (EntityVariable variable : route.entities()) {
            if (variable.finder() != null) {
                line.add("entity." + variable.name(), variable.type().getSimpleName() + "." + variable.key())
                        .addAll(
                                "within." + variable.name(),
                                variable.parents().stream()
                                        .map(parent -> String.join(".", parent.path()))
                                        .toList());
            }
        }
    }

    /** Returns them by their variables. */
    static Map<String, LockedEntity> takeAll(LockLine line) {
        Map<String, LockedEntity> all = new TreeMap<>();
        for (String name : line.namesAfter("entity.")) {
            String text = Objects.requireNonNull(line.take("entity." + name));
            int dot = text.indexOf('.');
            if (dot < 0) {
                throw new ProblemException(
                        "'entity." + name + "' takes a type and its key, such as Post.id, not '" + text + "'.");
            }
            all.put(
                    name,
                    new LockedEntity(
                            text.substring(0, dot),
                            text.substring(dot + 1),
                            new TreeSet<>(line.takeAll("within." + name))));
        }
        return all;
    }
}

package io.leadrouter.internal.core.table;

import io.leadrouter.internal.core.problem.SpellingHints;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Tells the author of a link what an unknown target may have meant. */
public final class TargetHints {

    private TargetHints() {}

    /** Returns a sentence that starts with a space, or an empty text if no target is near. */
    public static String hint(String target, RouteTable table, RouteTable... others) {
        List<String> known = Stream.concat(Stream.of(table), Arrays.stream(others))
                .flatMap(each -> each.targets().stream())
                .sorted()
                .toList();
        return known.stream()
                .filter(key -> key.endsWith("." + target))
                .findFirst()
                .map(scoped -> " Did you mean '" + scoped + "'?")
                .or(() -> missingAction(target, table))
                .orElseGet(() -> SpellingHints.hint(target, known));
    }

    /**
     * Returns a sentence for a standard action that has no route beside others. The name that is spelt most like
     * {@code posts.delete} is {@code posts.create}, which is never what was meant.
     */
    public static Optional<String> missingAction(String target, RouteTable table) {
        String resource = target.substring(0, target.lastIndexOf('.') + 1);
        String action = target.substring(resource.length());
        List<String> standard =
                StandardAction.ALL.stream().map(StandardAction::action).toList();
        if (resource.isEmpty() || !standard.contains(action)) {
            return Optional.empty();
        }
        return standard.stream()
                .flatMap(sibling -> table.find(resource + sibling).stream())
                .flatMap(route -> Stream.ofNullable(route.actionMethod()))
                .findFirst()
                .map(sibling -> " A resource has that route if "
                        + sibling.controllerType().getSimpleName() + " has a public method '" + action
                        + "', and neither 'only' nor 'except' leaves it out.");
    }
}

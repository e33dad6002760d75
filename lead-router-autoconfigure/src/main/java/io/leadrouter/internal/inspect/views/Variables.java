package io.leadrouter.internal.inspect.views;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Follows a value through a variable to the links that read it. A menu is often written so: {@code item('/owners')} calls a fragment
 * {@code item(link)} that holds <code>@{${link}}</code>. A {@code th:with} does the same within one template.
 *
 * @param <R> what is known of a link that reads a variable
 */
public final class Variables<R> {

    public record Variable(VariableScope scope, String name) {}

    private static final Pattern CALLEE = Pattern.compile("\\s*([\\w/.-]*)\\s*::\\s*([\\w-]+)\\s*\\(");

    private final Map<Variable, List<R>> readers = new HashMap<>();

    /** The fragments whose parameters links read, by name. */
    private final Map<String, Set<VariableScope>> fragments = new HashMap<>();

    /** Returns the variable that a name stands for at an element; null if no template declares it. */
    public @Nullable Variable visibleAt(ViewElement element, String name) {
        VariableScope scope = element.scope();
        // A call may pass a fragment any variable by name.
        while (scope != null && scope.fragment.isEmpty() && !scope.names.contains(name)) {
            scope = scope.outer;
        }
        return scope == null ? null : new Variable(scope, name);
    }

    /** Notes a link whose target is nothing but a variable, and returns that as {@link #visibleAt} does. */
    public @Nullable Variable noteReader(ViewElement element, String name, R reader) {
        Variable variable = visibleAt(element, name);
        if (variable == null) {
            return null;
        }
        VariableScope scope = variable.scope();
        if (!scope.fragment.isEmpty()) {
            fragments
                    .computeIfAbsent(scope.fragment, first -> new LinkedHashSet<>())
                    .add(scope);
        }
        readers.computeIfAbsent(variable, first -> new ArrayList<>()).add(reader);
        return variable;
    }

    public List<R> readersOf(@Nullable Variable variable) {
        return readers.getOrDefault(variable, List.of());
    }

    boolean isEmpty() {
        return readers.isEmpty();
    }

    boolean mayBeCalledIn(ViewFile file) {
        return file.text().contains("::") && fragments.keySet().stream().anyMatch(file.text()::contains);
    }

    /** Returns the variable that gets a value in an attribute of an element, if a link reads it. All readers must have been noted. */
    public @Nullable Variable assignedBy(
            ViewElement element, String attribute, LinkExpressions.Destination destination) {
        Matcher call = CALLEE.matcher(destination.callee());
        VariableScope scope = null;
        if (call.matches()) {
            scope = fragment(
                    call.group(1),
                    call.group(2),
                    Objects.requireNonNull(element.attributes().get(attribute)).file());
        } else if (attribute.equals("th:with") && destination.callee().isEmpty()) {
            scope = element.scope();
        }
        if (scope == null || (destination.name().isEmpty() && destination.position() >= scope.names.size())) {
            return null;
        }
        Variable variable = new Variable(
                scope, destination.name().isEmpty() ? scope.names.get(destination.position()) : destination.name());
        return readers.containsKey(variable) ? variable : null;
    }

    /** Of {@code menu.html} and {@code admin/menu.html}, the template {@code menu} is the first. */
    private @Nullable VariableScope fragment(String template, String name, ViewFile caller) {
        return fragments.getOrDefault(name, Set.of()).stream()
                .filter(scope -> (template.isEmpty() || template.equals("this"))
                        ? scope.file.equals(caller)
                        : scope.file.mayBe(template))
                .min(Comparator.comparing(scope -> scope.file.name().length()))
                .orElse(null);
    }
}

package io.leadrouter.internal.config.expand;

import io.leadrouter.internal.config.model.RouteEntry;
import io.leadrouter.internal.core.problem.ProblemException;
import io.leadrouter.internal.core.regex.VariableRegex;
import io.leadrouter.internal.core.table.EntryKey;
import io.leadrouter.internal.core.template.ParsedTemplate;
import io.leadrouter.internal.core.template.PathJoiner;
import io.leadrouter.internal.core.template.TemplatePart;
import io.leadrouter.internal.core.template.TemplateParts;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A route with its whole path and its host, before its target is looked up.
 *
 * @param entry where its own keys are read from
 * @param defaults the inherited ones, and those that its kind of entry adds
 */
record RouteDraft(
        RouteEntry entry,
        InheritedSettings settings,
        List<TemplatePart> path,
        @Nullable List<TemplatePart> host,
        Map<String, Object> defaults) {

    RouteDraft with(List<TemplatePart> otherPath, Map<String, Object> otherDefaults) {
        return new RouteDraft(entry, settings, otherPath, host, otherDefaults);
    }

    /** Returns the variables of the path and of the host. */
    Stream<TemplatePart.Variable> variables() {
        return Stream.concat(Stream.of(path), Stream.ofNullable(host))
                .flatMap(parts -> TemplateParts.variables(parts).stream());
    }

    /** Joins a route's own path to the prefixes and suffixes around it. */
    static RouteDraft of(
            RouteEntry entry, InheritedSettings settings, ParsedTemplate own, Map<String, Object> defaults) {
        List<TemplatePart> path =
                PathJoiner.suffix(PathJoiner.prefix(settings.prefix, own.resolve(defaults.keySet())), settings.suffix);
        Map<String, Object> all = defaults;
        if (own.lithium() && TemplateParts.hasVariable(own.parts(), "action")) {
            all = new LinkedHashMap<>(defaults);
            all.putIfAbsent("action", "index");
        }
        for (TemplatePart.Variable variable : entry.map(EntryKey.WHERE).isEmpty()
                ? List.<TemplatePart.Variable>of()
                : TemplateParts.variables(own.parts())) {
            if (variable.regex() != null && entry.map(EntryKey.WHERE).containsKey(variable.name())) {
                throw new ProblemException("The variable '" + variable.name()
                        + "' has a regex in the template and another in 'where'. Keep one.");
            }
        }
        List<TemplatePart> host = settings.host == null ? null : constrain(settings.host, entry, settings);
        return new RouteDraft(entry, settings, constrain(path, entry, settings), host, all);
    }

    /** Applies {@code where}. A regex in the template overrides a group's {@code where}, but not the route's own. */
    private static List<TemplatePart> constrain(
            List<TemplatePart> parts, RouteEntry entry, InheritedSettings settings) {
        if (settings.where.isEmpty()) {
            return parts;
        }
        return TemplateParts.replaceVariables(parts, variable -> {
            VariableRegex regex = settings.where.get(variable.name());
            boolean applies = regex != null
                    && (variable.regex() == null || entry.map(EntryKey.WHERE).containsKey(variable.name()));
            return applies ? new TemplatePart.Variable(variable.name(), regex) : variable;
        });
    }
}

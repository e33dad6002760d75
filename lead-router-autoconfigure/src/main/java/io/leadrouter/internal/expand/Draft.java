package io.leadrouter.internal.expand;

import io.leadrouter.internal.declare.Entry;
import io.leadrouter.internal.declare.Key;
import io.leadrouter.internal.problem.Mistake;
import io.leadrouter.internal.regex.ValueRegex;
import io.leadrouter.internal.template.ParsedPath;
import io.leadrouter.internal.template.Part;
import io.leadrouter.internal.template.Parts;
import io.leadrouter.internal.template.PathJoiner;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A route with its whole path and its host, before its target is looked up.
 *
 * @param entry where its own keys are read from
 * @param defaults the inherited ones, and those that its kind of entry adds
 */
record Draft(
        Entry entry,
        Inherited settings,
        List<Part> path,
        @Nullable List<Part> host,
        Map<String, Object> defaults) {

    Draft with(List<Part> otherPath, Map<String, Object> otherDefaults) {
        return new Draft(entry, settings, otherPath, host, otherDefaults);
    }

    /** Joins a route's own path to the prefixes and suffixes around it. */
    static Draft of(Entry entry, Inherited settings, ParsedPath own, Map<String, Object> defaults) {
        List<Part> path =
                PathJoiner.suffix(PathJoiner.prefix(settings.prefix, own.resolve(defaults.keySet())), settings.suffix);
        Map<String, Object> all = new LinkedHashMap<>(defaults);
        if (own.lithium() && Parts.hasVariable(own.parts(), "action")) {
            all.putIfAbsent("action", "index");
        }
        for (Part.Variable variable : Parts.variables(own.parts())) {
            if (variable.regex() != null && entry.map(Key.WHERE).containsKey(variable.name())) {
                throw new Mistake("The variable '" + variable.name()
                        + "' has a regex in the template and another in 'where'. Keep one.");
            }
        }
        List<Part> host = settings.host == null ? null : constrain(settings.host, entry, settings);
        return new Draft(entry, settings, constrain(path, entry, settings), host, all);
    }

    /** Applies {@code where}. A group's gives way to a regex in the template; the route's own does not. */
    private static List<Part> constrain(List<Part> parts, Entry entry, Inherited settings) {
        return settings.where.isEmpty()
                ? parts
                : Parts.replaceVariables(parts, variable -> {
                    ValueRegex regex = settings.where.get(variable.name());
                    boolean applies = regex != null
                            && (variable.regex() == null || entry.map(Key.WHERE).containsKey(variable.name()));
                    return applies ? new Part.Variable(variable.name(), regex) : variable;
                });
    }
}

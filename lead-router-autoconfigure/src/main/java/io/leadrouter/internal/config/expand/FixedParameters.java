package io.leadrouter.internal.config.expand;

import io.leadrouter.internal.core.template.TemplatePart;
import io.leadrouter.internal.core.template.TemplateParts;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/** Turns a variable into a fixed parameter, as conventions and {@code paths} do for each value that they know. */
final class FixedParameters {

    private FixedParameters() {}

    /**
     * Returns the route for one value: the variable becomes literal text, which stays optional only for the variable's
     * default. Empty if the variable's regex refuses the value.
     */
    static Optional<RouteDraft> fix(RouteDraft draft, String name, String value) {
        List<TemplatePart> host = draft.host();
        if (refuses(draft.path(), name, value) || (host != null && refuses(host, name, lowerCase(value)))) {
            return Optional.empty();
        }
        boolean isDefault = value.equals(draft.defaults().get(name));
        Map<String, Object> defaults = new LinkedHashMap<>(draft.defaults());
        defaults.put(name, value);
        return Optional.of(new RouteDraft(
                draft.entry(),
                draft.settings(),
                written(draft.path(), name, value, isDefault),
                host == null ? null : written(host, name, lowerCase(value), isDefault),
                defaults));
    }

    private static boolean refuses(List<TemplatePart> parts, String name, String value) {
        return TemplateParts.variables(parts).stream()
                .anyMatch(variable -> variable.name().equals(name)
                        && variable.regex() != null
                        && !variable.regex().matches(value));
    }

    private static List<TemplatePart> written(List<TemplatePart> parts, String name, String value, boolean isDefault) {
        return TemplateParts.replaceVariables(
                isDefault ? parts : TemplateParts.require(parts, name),
                variable -> variable.name().equals(name) ? new TemplatePart.Literal(value) : variable);
    }

    private static String lowerCase(String label) {
        return label.toLowerCase(Locale.ROOT);
    }
}

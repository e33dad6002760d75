package io.leadrouter.internal.tools.assertions;

import io.leadrouter.ParamCodec;
import io.leadrouter.internal.core.regex.VariableRegex;
import io.leadrouter.internal.core.table.NameValueCondition;
import io.leadrouter.internal.core.table.TableRoute;
import io.leadrouter.internal.core.template.RouteTemplate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;

/** Makes up the values of links to a route. The same table always gets the same ones. */
final class SampleValues {

    private static final int ATTEMPTS = 24;

    private final Map<String, List<String>> textsByRegex = new HashMap<>();

    /** Sets of values to try in turn; none if some variable has no value to offer. */
    Set<Map<String, Object>> of(TableRoute route, boolean withOptional) {
        Map<RouteTemplate.Slot, List<Object>> choices = new LinkedHashMap<>();
        for (RouteTemplate.Slot slot : route.slots()) {
            if (withOptional || !slot.optional()) {
                choices.put(slot, choices(route, slot));
            }
        }
        Set<Map<String, Object>> attempts = new LinkedHashSet<>();
        for (int i = 0; i < ATTEMPTS && !choices.containsValue(List.of()); i++) {
            Map<String, Object> values = new LinkedHashMap<>();
            for (Map.Entry<RouteTemplate.Slot, List<Object>> entry : choices.entrySet()) {
                // Later attempts give neighbouring variables values of different kinds.
                int index = i + (i < ATTEMPTS / 2 ? 0 : values.size());
                Object value = entry.getValue().get(index % entry.getValue().size());
                values.put(
                        entry.getKey().name(),
                        !entry.getKey().repeated() ? value : withOptional ? List.of(value, value) : List.of(value));
            }
            for (String expression : route.conditions().params()) {
                NameValueCondition condition = NameValueCondition.parse(expression);
                if (!condition.negated() && route.positionOf(condition.name()) < 0) {
                    values.put(condition.name(), Objects.requireNonNullElse(condition.value(), "1"));
                }
            }
            attempts.add(values);
        }
        return attempts;
    }

    private List<Object> choices(TableRoute route, RouteTemplate.Slot slot) {
        VariableRegex regex = route.options()
                .sealed()
                .getOrDefault(slot.name(), Optional.ofNullable(slot.regex()))
                .orElse(null);
        List<String> texts = new ArrayList<>(
                textsByRegex.computeIfAbsent(regex == null ? "" : regex.source(), absent -> SampleTexts.of(regex)));
        // A link leaves a default out, and would so not try the variable's group.
        if (texts.size() > 1) {
            texts.removeIf(text -> text.equals(route.defaults().get(slot.name())));
        }
        ParamCodec codec = route.options().codecs().get(slot.name());
        return codec == null
                ? List.copyOf(texts)
                : texts.stream().flatMap(text -> codec.decode(text).stream()).toList();
    }
}

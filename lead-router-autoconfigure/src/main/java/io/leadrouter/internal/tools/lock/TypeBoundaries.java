package io.leadrouter.internal.tools.lock;

import dk.brics.automaton.Automaton;
import io.leadrouter.internal.core.template.RouteTemplate;
import io.leadrouter.internal.inspect.analysis.BindablePaths;
import io.leadrouter.internal.inspect.analysis.Language;
import io.leadrouter.internal.inspect.analysis.TemplateAutomata;
import io.leadrouter.internal.inspect.inputs.ActionInput;
import io.leadrouter.internal.inspect.inputs.ActionInputs;
import io.leadrouter.internal.inspect.inputs.ValueType;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Finds the sets of paths whose variables an action can convert, so that a path of each kind becomes an example. */
final class TypeBoundaries {

    private static final ValueType TEXT = new ValueType("text");

    private TypeBoundaries() {}

    /** Divides the paths of a redirect, which may pass any of its variables on to any parameter, by what an action binds. */
    static List<Language> ofBindableBehind(TemplateAutomata automata, RouteTemplate redirect, ActionInputs inputs) {
        return inputs.restrictedVariables().values().stream()
                .distinct()
                .flatMap(type -> redirect.slots().stream()
                        .flatMap(slot -> BindablePaths.having(automata, redirect, slot, type.roughTexts())))
                .toList();
    }

    /** Returns the paths with a value that an old parameter took and that its new type refuses. */
    static List<Language> ofNarrowed(
            TemplateAutomata automata, RouteTemplate path, ActionInputs old, ActionInputs now) {
        List<Language> boundaries = new ArrayList<>();
        Map<ActionInput, ActionInput> earlier = new HashMap<>();
        Counterparts.of(old, now).forEach((was, is) -> earlier.put(is, was));
        for (ActionInput input : now.values()) {
            ActionInput was = earlier.get(input);
            ValueType oldType = was == null || !was.readsPath() ? TEXT : was.type();
            if (input.type().isRestrictive()
                    && (input.readsPath() || (was != null && was.readsPath()))
                    && !oldType.equals(input.type())) {
                Automaton refused = oldType.textsRefusedBy(input.type());
                List<RouteTemplate.Slot> named = path.slots().stream()
                        .filter(slot -> was != null && slot.name().equals(was.name()))
                        .toList();
                (named.isEmpty() ? path.slots() : named)
                        .forEach(slot -> boundaries.add(automata.having(path, slot.name(), refused)));
            }
        }
        return boundaries;
    }
}

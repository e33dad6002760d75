package io.leadrouter.internal.tools.lock;

import dk.brics.automaton.Automaton;
import io.leadrouter.internal.core.template.RouteTemplate;
import io.leadrouter.internal.tools.analysis.Language;
import io.leadrouter.internal.tools.analysis.TemplateAutomata;
import io.leadrouter.internal.tools.inputs.ActionInput;
import io.leadrouter.internal.tools.inputs.ActionInputs;
import io.leadrouter.internal.tools.inputs.ValueType;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the sets of paths whose variables an action can convert, so that a path of each kind becomes an example. */
final class TypeBoundaries {

    private static final ValueType TEXT = new ValueType("text");

    private TypeBoundaries() {}

    /** Returns sets that divide an endpoint's paths into those that its action binds and the others. */
    static List<Language> ofBindable(TemplateAutomata automata, RouteTemplate path, @Nullable ActionInputs inputs) {
        Map<String, ValueType> types = inputs == null ? Map.of() : inputs.restrictedVariables();
        List<RouteTemplate.Slot> typed = path.slots().stream()
                .filter(slot -> types.containsKey(slot.name()))
                .toList();
        Function<RouteTemplate.Slot, Automaton> texts =
                slot -> Objects.requireNonNull(types.get(slot.name())).roughTexts();
        if (!typed.isEmpty() && path.isWholeSegments()) {
            return List.of(
                    automata.having(path, typed.stream().collect(Collectors.toMap(RouteTemplate.Slot::name, texts))));
        }
        return typed.stream()
                .flatMap(slot -> having(automata, path, slot, texts.apply(slot)))
                .toList();
    }

    /** The same for a redirect, which may pass any of its variables on to any parameter. */
    static List<Language> ofBindableBehind(TemplateAutomata automata, RouteTemplate redirect, ActionInputs inputs) {
        return inputs.restrictedVariables().values().stream()
                .distinct()
                .flatMap(type ->
                        redirect.slots().stream().flatMap(slot -> having(automata, redirect, slot, type.roughTexts())))
                .toList();
    }

    /** A list binds only if no item is refused. */
    private static Stream<Language> having(
            TemplateAutomata automata, RouteTemplate path, RouteTemplate.Slot slot, Automaton texts) {
        Language some = automata.having(path, slot.name(), texts);
        return slot.repeated()
                ? Stream.of(some, automata.having(path, slot.name(), texts.complement()))
                : Stream.of(some);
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

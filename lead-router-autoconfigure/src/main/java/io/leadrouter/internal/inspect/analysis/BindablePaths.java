package io.leadrouter.internal.inspect.analysis;

import dk.brics.automaton.Automaton;
import io.leadrouter.internal.core.endpoint.Endpoint;
import io.leadrouter.internal.core.template.RouteTemplate;
import io.leadrouter.internal.core.url.RequestAddress;
import io.leadrouter.internal.inspect.inputs.ActionInputs;
import io.leadrouter.internal.inspect.inputs.ValueType;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The paths whose variables an action can convert. For {@code /posts/{id}} with a {@code long}, {@code /posts/new} is none of them. */
public final class BindablePaths {

    private BindablePaths() {}

    /** Returns sets that divide an endpoint's paths into those that its action binds and the others. */
    public static List<Language> of(TemplateAutomata automata, RouteTemplate path, @Nullable ActionInputs inputs) {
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

    /** Returns the paths in which a variable has one of some texts. A list binds only if no item is refused. */
    public static Stream<Language> having(
            TemplateAutomata automata, RouteTemplate path, RouteTemplate.Slot slot, Automaton texts) {
        Language some = automata.having(path, slot.name(), texts);
        return slot.repeated()
                ? Stream.of(some, automata.having(path, slot.name(), texts.complement()))
                : Stream.of(some);
    }

    /** Returns false only if the action is known to refuse a value of the address. */
    public static boolean binds(Endpoint endpoint, RequestAddress address, @Nullable ActionInputs inputs) {
        Map<String, ValueType> types = inputs == null ? Map.of() : inputs.restrictedVariables();
        @Nullable Object[] values = types.isEmpty() ? null : endpoint.path().read(address.path());
        for (int i = 0; values != null && i < values.length; i++) {
            ValueType type = types.get(endpoint.path().slots().get(i).name());
            Object value = values[i];
            if (type != null
                    && value != null
                    && !(value instanceof List<?> items ? items : List.of(value))
                            .stream().allMatch(item -> type.accepts(item.toString()))) {
                return false;
            }
        }
        return true;
    }
}

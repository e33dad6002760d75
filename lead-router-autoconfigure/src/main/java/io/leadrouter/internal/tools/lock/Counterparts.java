package io.leadrouter.internal.tools.lock;

import io.leadrouter.internal.inspect.inputs.ActionInput;
import io.leadrouter.internal.inspect.inputs.ActionInputs;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiPredicate;

/** Pairs the parameters of an old action with those of the new one. */
final class Counterparts {

    /** From the surest sign that two are the same parameter. The last ones pair what is left in its order, as after a renaming. */
    private static final List<BiPredicate<ActionInput, ActionInput>> SIGNS = List.of(
            (old, now) -> old.receiver().equals(now.receiver()),
            (old, now) -> old.source() == now.source() && old.name().equals(now.name()),
            (old, now) -> old.name().equals(now.name()),
            (old, now) -> old.source() == now.source() && old.type().equals(now.type()),
            (old, now) -> old.source() == ActionInput.Source.PATH && now.source() == ActionInput.Source.PATH);

    private Counterparts() {}

    /** Returns the new parameter of each old one that has one. */
    static Map<ActionInput, ActionInput> of(ActionInputs old, ActionInputs now) {
        Map<ActionInput, ActionInput> pairs = new LinkedHashMap<>();
        List<ActionInput> left = new ArrayList<>(now.values());
        for (BiPredicate<ActionInput, ActionInput> sign : SIGNS) {
            for (ActionInput input : old.values()) {
                if (!pairs.containsKey(input)) {
                    left.stream()
                            .filter(other -> sign.test(input, other))
                            .findFirst()
                            .ifPresent(other -> {
                                pairs.put(input, other);
                                left.remove(other);
                            });
                }
            }
        }
        return pairs;
    }
}

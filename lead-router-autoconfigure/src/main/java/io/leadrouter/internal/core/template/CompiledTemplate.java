package io.leadrouter.internal.core.template;

import io.leadrouter.internal.core.regex.VariableRegex;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A template as a flat list of steps, which {@link TemplateMatcher} runs without recursion. Immutable. */
final class CompiledTemplate {

    sealed interface Step {}

    record Text(String text) implements Step {}

    /** @param followers the characters that can come next; null if any can */
    record Capture(
            int slot,
            @Nullable VariableRegex regex,
            boolean spans,
            @Nullable String followers) implements Step {}

    /** Goes on at {@code first}, and at {@code second} if that fails. */
    record Fork(int first, int second) implements Step {}

    record End() implements Step {}

    final Step[] steps;
    final List<RouteTemplate.Slot> slots;
    final char separator;

    CompiledTemplate(RouteTemplate template) {
        this.slots = template.slots();
        this.separator = template.separator();
        List<Step> list = new ArrayList<>();
        compile(template.parts(), list);
        list.add(new End());
        this.steps = list.toArray(Step[]::new);
        for (int i = 0; i < steps.length; i++) {
            if (steps[i] instanceof Capture capture) {
                steps[i] =
                        new Capture(capture.slot(), capture.regex(), capture.spans(), followers(i + 1, new BitSet()));
            }
        }
    }

    private void compile(List<TemplatePart> parts, List<Step> out) {
        for (TemplatePart part : parts) {
            if (part instanceof TemplatePart.Literal literal) {
                out.add(new Text(literal.text()));
            } else if (part instanceof TemplatePart.Variable variable) {
                int slot = (int) out.stream().filter(Capture.class::isInstance).count();
                out.add(new Capture(slot, variable.regex(), variable.maySpan(separator), null));
            } else if (part instanceof TemplatePart.Group group) {
                int body = out.size() + 1;
                out.add(new End());
                compile(group.parts(), out);
                if (group.times().repeats()) {
                    out.add(new Fork(body, out.size() + 1));
                }
                out.set(body - 1, new Fork(body, group.times().mayBeAbsent() ? out.size() : body));
            }
        }
    }

    private @Nullable String followers(int at, BitSet seen) {
        if (seen.get(at)) {
            return "";
        }
        seen.set(at);
        if (steps[at] instanceof Fork fork) {
            String first = followers(fork.first(), seen);
            String second = followers(fork.second(), seen);
            return first == null || second == null ? null : first + second;
        }
        if (steps[at] instanceof Text text) {
            return text.text().substring(0, 1);
        }
        return steps[at] instanceof End ? "" : null;
    }
}

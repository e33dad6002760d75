package io.leadrouter.internal.core.link;

import io.leadrouter.internal.core.regex.VariableRegex;
import io.leadrouter.internal.core.template.OptionalPartExpander;
import io.leadrouter.internal.core.template.PathShape;
import io.leadrouter.internal.core.template.RouteTemplate;
import io.leadrouter.internal.core.template.TemplatePart;
import io.leadrouter.internal.core.template.TemplateParts;
import io.leadrouter.internal.core.url.DecodedPath;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The forms of a path template, one for each choice of its optional groups. This class proves that a path in a given
 * form is matched with the values it was written from. In a form, the control character {@code n} stands for the
 * variable in slot {@code n}.
 *
 * <p>It covers templates whose segments are literal text, one variable, or two of these around a dot. The proof is for
 * values that are not empty and hold no slash, nor a dot if the template {@link #hasExtension has an extension}.
 */
final class PathForms {

    static final int MAX_SLOTS = ' ' - 1;

    private static final Pattern WITH_EXTENSION =
            Pattern.compile("(?:[\\x00-\\x1f]|[^\\x00-\\x1f.]+)\\.(?:[\\x00-\\x1f]|[^\\x00-\\x1f.]+)");

    private final RouteTemplate template;

    /** The forms, in the order in which matching prefers them. */
    private final List<String> forms;

    private PathForms(RouteTemplate template, List<String> forms) {
        this.template = template;
        this.forms = forms;
    }

    /** Returns null for a template that this class does not cover. */
    static @Nullable PathForms of(RouteTemplate template) {
        List<List<TemplatePart>> expansions =
                OptionalPartExpander.expansions(template.parts(), PathShape.MAX_SHAPES + 1);
        if (template.slots().size() > MAX_SLOTS
                || expansions.size() > PathShape.MAX_SHAPES
                || TemplateParts.hasRepeatedGroup(template.parts())
                || TemplateParts.variables(template.parts()).stream()
                        .anyMatch(variable -> variable.maySpan('/') || variable.mayBeEmpty())) {
            return null;
        }
        List<String> forms =
                expansions.stream().map(parts -> formOf(parts, template)).toList();
        PathForms all = new PathForms(template, forms);
        for (String form : forms) {
            if (!form.isEmpty()
                    && (!form.startsWith("/") || !Arrays.stream(segments(form)).allMatch(all::isCovered))) {
                return null;
            }
        }
        return all;
    }

    private static String formOf(List<TemplatePart> expansion, RouteTemplate template) {
        return expansion.stream()
                .map(part -> part instanceof TemplatePart.Variable variable
                        ? Character.toString(template.slotOf(variable))
                        : ((TemplatePart.Literal) part).text())
                .collect(Collectors.joining());
    }

    private boolean isCovered(String segment) {
        if (isLiteral(segment) || segment.length() == 1) {
            return true;
        }
        // A regex is greedy, so one that accepts a dot might consume the extension too.
        VariableRegex regex = isSlot(segment.charAt(0)) ? regexOf(segment) : null;
        return WITH_EXTENSION.matcher(segment).matches() && (regex == null || !regex.maySpan('.'));
    }

    boolean hasExtension() {
        return forms.stream()
                .flatMap(form -> Arrays.stream(segments(form)))
                .anyMatch(segment -> segment.length() > 1 && !isLiteral(segment));
    }

    /**
     * Returns the form of a link, or null unless the link is sure to be read back with the same values.
     *
     * @param present a bit for each slot whose value is not its default
     */
    @Nullable
    String choose(int present) {
        String form = write(template.parts(), 0, present);
        String[] segments = segments(form);
        for (int i = 0; i < segments.length; i++) {
            if (DecodedPath.isDots(segments[i]) || (segments[i].isEmpty() && i < segments.length - 1)) {
                return null;
            }
        }
        for (String preferred : forms.subList(0, forms.indexOf(form))) {
            String[] others = segments(preferred);
            if (others.length == segments.length
                    && IntStream.range(0, others.length).allMatch(i -> mayRead(others[i], segments[i]))) {
                return null;
            }
        }
        return form.isEmpty() ? "/" : form;
    }

    /** As in {@link TemplateWriter}, a group is written if a variable in it is present. */
    static String write(List<TemplatePart> parts, int firstSlot, int present) {
        StringBuilder form = new StringBuilder();
        int slot = firstSlot;
        for (TemplatePart part : parts) {
            if (part instanceof TemplatePart.Literal literal) {
                form.append(literal.text());
            } else if (part instanceof TemplatePart.Group group) {
                int within = ((1 << group.variableCount()) - 1) << slot;
                form.append((present & within) == 0 ? "" : write(group.parts(), slot, present));
                slot += group.variableCount();
            } else {
                form.append((char) slot++);
            }
        }
        return form.toString();
    }

    /**
     * Returns false only if {@code reader}, a segment of one form, matches no text that {@code written}, a segment of
     * another, can produce.
     */
    private boolean mayRead(String reader, String written) {
        if (isLiteral(reader)) {
            return isLiteral(written) ? reader.equals(written) : written.length() > 1 || accepts(written, reader);
        }
        return reader.length() > 1 ? written.contains(".") : !isLiteral(written) || accepts(reader, written);
    }

    private boolean accepts(String variable, String text) {
        VariableRegex regex = regexOf(variable);
        return !text.isEmpty() && (regex == null || !regex.hasAutomaton() || regex.matches(text));
    }

    private @Nullable VariableRegex regexOf(String startingWithSlot) {
        return template.slots().get(startingWithSlot.charAt(0)).regex();
    }

    private static String[] segments(String form) {
        return form.substring(Math.min(1, form.length())).split("/", -1);
    }

    static boolean isSlot(int c) {
        return c < MAX_SLOTS;
    }

    static boolean isLiteral(String segment) {
        for (int i = 0; i < segment.length(); i++) {
            if (isSlot(segment.charAt(i))) {
                return false;
            }
        }
        return true;
    }
}

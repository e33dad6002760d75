package io.leadrouter.internal.core.link;

import io.leadrouter.internal.core.table.TableRoute;
import io.leadrouter.internal.core.template.RouteTemplate;
import io.leadrouter.internal.core.template.TemplatePart;
import io.leadrouter.internal.core.url.DecodedPath;
import io.leadrouter.internal.core.url.HostNames;
import io.leadrouter.internal.core.url.PercentEncoding;
import io.leadrouter.internal.core.url.RejectedUrlException;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.springframework.util.StringUtils;

/** Writes one path or host from values, and makes sure that its template reads the same values back. */
final class TemplateWriter {

    private final TableRoute route;
    private final RouteTemplate template;
    private final boolean isPath;

    /** The position in the route of the template's first variable. */
    private final int offset;

    /** A text, a list of texts or null for each parameter of the route, defaults filled in. */
    private final @Nullable Object[] values;

    /** The variables whose groups are written although they hold only defaults. */
    private final BitSet forced = new BitSet();

    private final BitSet written = new BitSet();
    private final StringBuilder out = new StringBuilder(64);

    private TemplateWriter(TableRoute route, RouteTemplate template, int offset, @Nullable Object[] values) {
        this.route = route;
        this.template = template;
        this.isPath = template.separator() == '/';
        this.offset = offset;
        this.values = values;
    }

    static String path(TableRoute route, @Nullable Object[] values) {
        return new TemplateWriter(route, route.path(), 0, values).write();
    }

    static @Nullable String host(TableRoute route, @Nullable Object[] values) {
        RouteTemplate host = route.conditions().host();
        return host == null
                ? null
                : new TemplateWriter(route, host, route.path().slots().size(), values).write();
    }

    private String write() {
        while (true) {
            out.setLength(0);
            written.clear();
            append(template.parts(), offset, -1);
            String text = isPath && (out.isEmpty() || out.charAt(0) != '/') ? "/" + out : out.toString();
            @Nullable Object[] read = readBack(text);
            int wrong = firstMisread(read);
            if (wrong < 0) {
                return text;
            }
            int shifted = read == null ? -1 : firstShifted(read);
            if (shifted < 0) {
                throw new BindingException("'" + route.paramName(wrong) + "' is " + shown(values[wrong]) + ", but "
                        + text
                        + (read == null
                                ? " would not match the route"
                                : " would be read with " + route.paramName(wrong) + " " + shown(read[wrong - offset])));
            }
            forced.set(shifted);
        }
    }

    /**
     * Writes the parts, and returns the position after their variables. {@code item} is the list index inside a
     * repeated group, and else -1.
     */
    private int append(List<TemplatePart> parts, int first, int item) {
        int position = first;
        for (TemplatePart part : parts) {
            if (part instanceof TemplatePart.Literal literal) {
                out.append(literal.encoded());
            } else if (part instanceof TemplatePart.Variable variable) {
                appendValue(variable, position++, item);
            } else if (part instanceof TemplatePart.Group group) {
                int end = position + group.variableCount();
                for (int i = 0, times = times(group, position, end, item); i < times; i++) {
                    append(group.parts(), position, item < 0 && group.times().repeats() ? i : item);
                }
                position = end;
            }
        }
        return position;
    }

    private int times(TemplatePart.Group group, int first, int end, int item) {
        boolean needed = !group.times().mayBeAbsent();
        for (int i = first; i < end; i++) {
            needed |= forced.get(i) || !Objects.equals(values[i], route.defaultAt(i));
        }
        boolean repeatsList = needed && item < 0 && group.times().repeats() && end > first;
        if (repeatsList && values[first] instanceof List<?> items) {
            return Math.max(1, items.size());
        }
        return needed ? 1 : 0;
    }

    private void appendValue(TemplatePart.Variable variable, int position, int item) {
        Object value = values[position];
        if (value instanceof List<?> items) {
            value = items.isEmpty() ? null : items.get(item);
        }
        String text = checked(variable, (String) value);
        written.set(position);
        if (isPath) {
            // A value with a slash has passed its regex, so its variable spans segments.
            out.append(encode(
                    variable.regex() == null ? PercentEncoding.VALUE : PercentEncoding.SPANNING_VALUE,
                    variable.name(),
                    text));
        } else if (HostNames.isValidName(text) && (variable.regex() != null || !text.contains("."))) {
            out.append(text);
        } else {
            throw new BindingException("'" + variable.name() + "' is " + shown(text)
                    + ", which is not a label of a host: 1 to 63 lower-case letters, digits and inner hyphens");
        }
    }

    private @Nullable Object @Nullable [] readBack(String text) {
        if (text.length() > DecodedPath.MAX_LENGTH) {
            throw new RejectedUrlException(
                    RejectedUrlException.TOO_LONG,
                    "its values make the path longer than " + DecodedPath.MAX_LENGTH + " characters");
        }
        DecodedPath subject = isPath ? DecodedPath.parse(text) : DecodedPath.plain(text);
        if (subject == null) {
            int culprit = written.stream()
                    .filter(i -> String.valueOf(values[i]).matches("(?s)(.*[/\\[ ])?\\.{0,2}([/\\],].*)?"))
                    .findFirst()
                    .orElse(written.nextSetBit(0));
            throw culprit < 0
                    ? new BindingException(text + " has an empty, '.' or '..' segment")
                    : badSegment(route.paramName(culprit), values[culprit]);
        }
        if (!isPath && !template.slots().isEmpty() && !HostNames.isValidName(text)) {
            throw new BindingException(text + " is not a valid host");
        }
        return template.read(subject);
    }

    /** Returns the position of the first value that is not read back as it was written, or -1. */
    private int firstMisread(@Nullable Object @Nullable [] read) {
        for (int i = 0; i < template.slots().size(); i++) {
            Object back = read == null || read[i] == null ? route.defaultAt(offset + i) : read[i];
            if (read == null
                    || !(Objects.equals(back, values[offset + i])
                            || (read[i] == null && "".equals(values[offset + i])))) {
                return offset + i;
            }
        }
        return -1;
    }

    /**
     * Returns the first omitted variable that captured another's text and has a default to write in its place, or -1.
     * In <code>[/{a}][/{b}]</code>, a value for {@code b} alone would be read as {@code a}.
     */
    private int firstShifted(@Nullable Object[] read) {
        for (int i = 0; i < read.length; i++) {
            int position = offset + i;
            boolean hasValue = values[position] != null && !List.of().equals(values[position]);
            if (read[i] != null && hasValue && !written.get(position) && !forced.get(position)) {
                return position;
            }
        }
        return -1;
    }

    static String checked(TemplatePart.Variable variable, @Nullable String value) {
        if (value == null) {
            throw new BindingException("'" + variable.name() + "' is missing or empty");
        }
        if (value.isEmpty() && variable.regex() == null) {
            throw badSegment(variable.name(), value);
        }
        if (variable.regex() != null && !variable.regex().matches(value)) {
            throw new BindingException(
                    "'" + variable.name() + "' is " + shown(value) + ", which does not match " + variable.regex());
        }
        return value;
    }

    private static String encode(PercentEncoding encoding, String name, String value) {
        try {
            return encoding.encode(value);
        } catch (IllegalArgumentException notText) {
            throw new BindingException("'" + name + "' cannot be encoded: " + notText.getMessage());
        }
    }

    private static BindingException badSegment(String name, @Nullable Object value) {
        return new BindingException(
                "'" + name + "' is " + shown(value) + ", which makes an empty, '.' or '..' segment");
    }

    /** A value for a message, which may go to a log: short, and on one line. */
    static String shown(@Nullable Object value) {
        String text = StringUtils.truncate(String.valueOf(value), 100).replaceAll("\\p{Cntrl}", "?");
        if (value == null) {
            return "absent";
        }
        return value instanceof String ? '"' + text + '"' : text;
    }
}

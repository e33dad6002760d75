package io.leadrouter.internal.tools.advice;

import io.leadrouter.internal.core.regex.VariableRegex;
import io.leadrouter.internal.core.template.RouteTemplate;
import io.leadrouter.internal.core.template.TemplatePart;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The literal text in the segments of a path template. It tells most templates apart at far less cost than automata. */
public final class PathSegments {

    /**
     * @param start the text before the first variable, or all of it
     * @param end the text after the last variable; null for a segment without one
     * @param regex that of a variable that is the whole segment
     */
    private record Segment(
            String start, @Nullable String end, @Nullable VariableRegex regex) {

        boolean mayEqual(Segment other) {
            if (end == null) {
                return other.mayBe(start);
            }
            if (other.end == null) {
                return mayBe(other.start);
            }
            return (start.startsWith(other.start) || other.start.startsWith(start))
                    && (end.endsWith(other.end) || other.end.endsWith(end));
        }

        private boolean mayBe(String text) {
            return end == null
                    ? start.equals(text)
                    : text.startsWith(start) && text.endsWith(end) && (regex == null || regex.matches(text));
        }
    }

    private final List<Segment> segments = new ArrayList<>();

    /** Whether more segments may follow. */
    private final boolean open;

    public PathSegments(RouteTemplate path) {
        this.open = !read(path.parts());
    }

    /** Of one of Spring's patterns, whose regexes it leaves unread. */
    public PathSegments(String pattern) {
        this.open = !read(pattern.startsWith("/") ? pattern : "/" + pattern);
    }

    private boolean read(String pattern) {
        int start = 1;
        int firstVariable = -1;
        int lastVariable = -1;
        int depth = 0;
        for (int i = 1; i <= pattern.length(); i++) {
            char c = i < pattern.length() ? pattern.charAt(i) : '/';
            if (c == '/' && depth == 0) {
                segments.add(
                        firstVariable < 0
                                ? new Segment(pattern.substring(start, i), null, null)
                                : new Segment(
                                        pattern.substring(start, firstVariable),
                                        pattern.substring(lastVariable + 1, i),
                                        null));
                start = i + 1;
                firstVariable = -1;
            } else if (depth == 0 && (c == '*' || c == '{') && pattern.startsWith("*", i + 1)) {
                return false;
            } else if (depth > 0 || c == '{' || c == '*' || c == '?') {
                firstVariable = firstVariable < 0 ? i : firstVariable;
                lastVariable = i;
                depth += pattern.charAt(i - 1) == '\\' ? 0 : c == '{' ? 1 : c == '}' ? -1 : 0;
            }
        }
        return depth == 0;
    }

    /** Returns false if it had to stop at a group, or at a variable that spans segments. */
    private boolean read(List<TemplatePart> parts) {
        if (parts.isEmpty()
                || !(parts.get(0) instanceof TemplatePart.Literal first
                        && first.text().startsWith("/"))) {
            return false;
        }
        for (TemplatePart part : parts) {
            int last = segments.size() - 1;
            if (part instanceof TemplatePart.Literal literal) {
                String[] texts = literal.text().split("/", -1);
                if (!texts[0].isEmpty()) {
                    segments.set(last, new Segment(segments.get(last).start(), texts[0], null));
                }
                for (int i = 1; i < texts.length; i++) {
                    segments.add(new Segment(texts[i], null, null));
                }
            } else if (part instanceof TemplatePart.Variable variable && !variable.maySpan('/')) {
                Segment before = segments.get(last);
                boolean alone = before.start().isEmpty() && before.end() == null;
                segments.set(last, new Segment(before.start(), "", alone ? variable.regex() : null));
            } else {
                segments.set(last, new Segment(segments.get(last).start(), "", null));
                return false;
            }
        }
        return true;
    }

    /** False only if no path fits both. */
    public boolean mayOverlap(PathSegments other) {
        int mine = segments.size();
        int theirs = other.segments.size();
        if ((mine < theirs && !open) || (theirs < mine && !other.open)) {
            return false;
        }
        for (int i = 0; i < mine && i < theirs; i++) {
            if (!segments.get(i).mayEqual(other.segments.get(i))) {
                return false;
            }
        }
        return true;
    }

    /** A path that is likely to fit both of two templates that overlap; null if either may go on. */
    @Nullable
    String sampleWith(PathSegments other) {
        if (open || other.open) {
            return null;
        }
        StringBuilder path = new StringBuilder();
        for (int i = 0; i < segments.size(); i++) {
            Segment mine = segments.get(i);
            Segment theirs = other.segments.get(i);
            path.append('/')
                    .append(
                            mine.end() == null
                                    ? mine.start()
                                    : theirs.end() == null
                                            ? theirs.start()
                                            : longer(mine.start(), theirs.start()) + "1"
                                                    + longer(mine.end(), theirs.end()));
        }
        return path.toString();
    }

    private static String longer(String first, String second) {
        return first.length() < second.length() ? second : first;
    }
}

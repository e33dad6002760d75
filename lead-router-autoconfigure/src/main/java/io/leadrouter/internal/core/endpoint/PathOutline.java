package io.leadrouter.internal.core.endpoint;

import io.leadrouter.internal.core.regex.VariableRegex;
import io.leadrouter.internal.core.template.RouteTemplate;
import io.leadrouter.internal.core.template.TemplatePart;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The literal text in the segments of a path template. It tells most templates apart at far less cost than automata. */
final class PathOutline {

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

    PathOutline(RouteTemplate path) {
        this.open = !read(path.parts());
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
    boolean mayOverlap(PathOutline other) {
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
}

package io.leadrouter.internal.template;

import io.leadrouter.internal.regex.RegexSketch;
import java.util.ArrayList;
import java.util.List;

/** Extends {@link RegexSketch} to templates. Unlike a {@link Shape}, a sketch goes on behind any variable. */
public final class Sketches {

    private Sketches() {}

    /** The end of each path or host that the template matches fits one of these. */
    public static List<String> of(Template template) {
        return of(template.parts());
    }

    private static List<String> of(List<Part> parts) {
        List<String> sketches = List.of("");
        for (Part part : parts) {
            sketches = RegexSketch.join(sketches, of(part));
        }
        return sketches;
    }

    private static List<String> of(Part part) {
        if (part instanceof Part.Literal literal) {
            return List.of(literal.text());
        }
        if (part instanceof Part.Variable variable) {
            return variable.regex() == null ? List.of(RegexSketch.UNKNOWN) : RegexSketch.of(variable.regex());
        }
        Part.Group group = (Part.Group) part;
        List<String> sketches = new ArrayList<>(of(group.parts()));
        sketches.replaceAll(once -> group.times().repeats() ? once + RegexSketch.UNKNOWN : once);
        if (group.times().mayBeAbsent()) {
            sketches.add("");
        }
        return sketches;
    }
}

package io.leadrouter.internal.core.template;

import io.leadrouter.internal.core.regex.RegexLiterals;
import java.util.ArrayList;
import java.util.List;

/** Extends {@link RegexLiterals} to templates. Unlike a {@link PathShape}, a glob goes on behind any variable. */
public final class TemplateLiterals {

    private TemplateLiterals() {}

    /** Returns globs such that the end of each path or host that the template matches fits at least one. */
    public static List<String> of(RouteTemplate template) {
        return of(template.parts());
    }

    private static List<String> of(List<TemplatePart> parts) {
        List<String> globs = List.of("");
        for (TemplatePart part : parts) {
            globs = RegexLiterals.join(globs, of(part));
        }
        return globs;
    }

    private static List<String> of(TemplatePart part) {
        if (part instanceof TemplatePart.Literal literal) {
            return List.of(literal.text());
        }
        if (part instanceof TemplatePart.Variable variable) {
            return variable.regex() == null ? List.of(RegexLiterals.UNKNOWN) : RegexLiterals.of(variable.regex());
        }
        TemplatePart.Group group = (TemplatePart.Group) part;
        List<String> globs = new ArrayList<>(of(group.parts()));
        globs.replaceAll(once -> group.times().repeats() ? once + RegexLiterals.UNKNOWN : once);
        if (group.times().mayBeAbsent()) {
            globs.add("");
        }
        return globs;
    }
}

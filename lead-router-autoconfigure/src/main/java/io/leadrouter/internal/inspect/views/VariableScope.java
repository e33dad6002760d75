package io.leadrouter.internal.inspect.views;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.springframework.util.Assert;

/** The element within which the variables of a {@code th:each} or a {@code th:with}, or the parameters of a fragment, can be read. */
public final class VariableScope {

    private static final Pattern SIGNATURE = Pattern.compile("(?s)([^(]*)(?:\\((.*)\\))?.*");
    private static final Pattern INCLUSION = Pattern.compile("(?i)th[:-](replace|insert|include)");

    private static final Pattern CONDITION = Pattern.compile("(?i)th[:-](if|unless|switch|each)|sec[:-]authorize");

    final @Nullable VariableScope outer;
    final ViewFile file;

    /** The fragment's name; empty for a {@code th:with}. */
    final String fragment;

    final List<String> names;
    private final int start;

    /** Set when the scanner has read the tag. */
    int bodyStart;

    /** Set when the scanner has read the element to its end. */
    int end;

    private VariableScope(
            @Nullable VariableScope outer, ViewFile file, String fragment, List<String> names, int start) {
        this.outer = outer;
        this.file = file;
        this.fragment = fragment;
        this.names = names;
        this.start = start;
        this.end = file.text().length();
    }

    static VariableScope ofFragment(@Nullable VariableScope outer, ViewFile file, String signature, int start) {
        Matcher parts = SIGNATURE.matcher(signature);
        Assert.state(parts.matches(), "Each text has this form.");
        List<String> names = parts.group(2) == null ? List.of() : Brackets.split(parts.group(2));
        return new VariableScope(outer, file, parts.group(1).strip(), names, start);
    }

    static VariableScope ofWith(@Nullable VariableScope outer, ViewFile file, String assignments, int start) {
        List<String> names = Brackets.split(assignments).stream()
                .map(assignment -> assignment.split("=", 2)[0].strip())
                .toList();
        return new VariableScope(outer, file, "", names, start);
    }

    static VariableScope ofEach(@Nullable VariableScope outer, ViewFile file, String iteration, int start) {
        return new VariableScope(outer, file, "", Brackets.split(iteration.split(":", 2)[0]), start);
    }

    /** Whether some of its markup may be left out although its variables have been evaluated. */
    public boolean hasConditions() {
        // The conditions of the tag itself come before its th:with, but after the arguments of a call.
        return CONDITION
                .matcher(file.text())
                .region(fragment.isEmpty() ? Math.min(bodyStart, end) : start, end)
                .find();
    }

    /** Whether it or a scope around it is a fragment. */
    public boolean isInFragment() {
        return !fragment.isEmpty() || (outer != null && outer.isInFragment());
    }

    /** The fragment's name; empty for a {@code th:with}. */
    public String fragment() {
        return fragment;
    }

    /** Whether a fragment is included in it, which sees its variables too. */
    public boolean includesFragments() {
        return INCLUSION.matcher(file.text()).region(start, end).find();
    }

    /** Returns how many expressions in it name a variable. A word in quotes, such as {@code 'nav-link'}, is none. */
    public long countReadings(String variable) {
        Pattern name = Pattern.compile("(?<![\\w.])" + Pattern.quote(variable) + "\\b");
        String text = file.text().substring(start, end).replaceAll("'[\\w -]*'", "''");
        long readings = 0;
        Matcher expression = Pattern.compile("[$*]\\{").matcher(text);
        for (int at = 0; at < text.length() && expression.find(at); ) {
            at = Brackets.endOf(text, expression.end() - 1);
            readings += name.matcher(text.substring(expression.end(), at)).find() ? 1 : 0;
        }
        return readings;
    }
}

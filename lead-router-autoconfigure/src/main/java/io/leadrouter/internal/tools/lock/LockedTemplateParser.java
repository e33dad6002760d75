package io.leadrouter.internal.tools.lock;

import io.leadrouter.internal.core.problem.ProblemException;
import io.leadrouter.internal.core.regex.VariableRegex;
import io.leadrouter.internal.core.template.RouteTemplate;
import io.leadrouter.internal.core.template.RouteTemplateParser;
import io.leadrouter.internal.core.template.TemplatePart;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Reads a {@link RouteTemplate#withoutRegexes()} back. The parser of users' templates would refuse some that arise when prefixes
 * are joined or values are filled in, and its rules may tighten while old lock files must stay readable.
 */
final class LockedTemplateParser {

    private static final int MAX_NESTING = 256;

    private final String text;
    private final Function<String, @Nullable VariableRegex> regexes;
    private int at;

    private LockedTemplateParser(String text, Function<String, @Nullable VariableRegex> regexes) {
        this.text = text;
        this.regexes = regexes;
    }

    /** @param regexes by the name of the variable */
    static List<TemplatePart> parse(String template, Function<String, @Nullable VariableRegex> regexes) {
        LockedTemplateParser parser = new LockedTemplateParser(template, regexes);
        List<TemplatePart> parts = parser.sequence(0);
        if (parser.at < template.length()) {
            throw parser.malformed();
        }
        return parts;
    }

    private List<TemplatePart> sequence(int depth) {
        List<TemplatePart> parts = new ArrayList<>();
        while (at < text.length() && text.charAt(at) != ']') {
            parts.add(skip('[') ? group(depth + 1) : skip('{') ? variable() : literal());
        }
        return parts;
    }

    private TemplatePart group(int depth) {
        if (depth > MAX_NESTING) {
            throw malformed();
        }
        List<TemplatePart> parts = sequence(depth);
        if (!skip(']')) {
            throw malformed();
        }
        return new TemplatePart.Group(
                parts,
                skip('*')
                        ? TemplatePart.Times.ANY
                        : skip('+') ? TemplatePart.Times.AT_LEAST_ONCE : TemplatePart.Times.OPTIONAL);
    }

    private TemplatePart variable() {
        String name = text.substring(at, Math.max(at, text.indexOf('}', at)));
        if (!RouteTemplateParser.isVariableName(name)) {
            throw malformed();
        }
        at += name.length() + 1;
        return new TemplatePart.Variable(name, regexes.apply(name));
    }

    private TemplatePart literal() {
        StringBuilder literal = new StringBuilder();
        while (at < text.length() && "[]{".indexOf(text.charAt(at)) < 0) {
            if (text.charAt(at) == '}' || (skip('\\') && at == text.length())) {
                throw malformed();
            }
            literal.append(text.charAt(at++));
        }
        return new TemplatePart.Literal(literal.toString());
    }

    private boolean skip(char c) {
        boolean there = at < text.length() && text.charAt(at) == c;
        at += there ? 1 : 0;
        return there;
    }

    private ProblemException malformed() {
        return new ProblemException("Malformed template: " + text);
    }
}

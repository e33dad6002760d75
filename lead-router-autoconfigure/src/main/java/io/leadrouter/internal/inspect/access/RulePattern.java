package io.leadrouter.internal.inspect.access;

import io.leadrouter.internal.core.endpoint.SpringPatternConverter;
import io.leadrouter.internal.core.problem.ProblemCollector;
import io.leadrouter.internal.core.problem.ProblemException;
import io.leadrouter.internal.core.problem.SourceLocation;
import io.leadrouter.internal.core.regex.VariableRegex;
import io.leadrouter.internal.core.template.RouteTemplate;
import io.leadrouter.internal.core.template.TemplatePart;
import io.leadrouter.internal.core.url.DecodedPath;
import io.leadrouter.internal.inspect.analysis.TemplateAutomata;
import java.util.List;
import java.util.Objects;
import java.util.regex.PatternSyntaxException;
import org.jspecify.annotations.Nullable;

/**
 * The paths that a security rule is for. They only divide an endpoint's URLs: the rule's own matcher judges each part.
 *
 * @param text a pattern in Spring's syntax, or {@code ~} and a regex for what follows the first slash
 */
public record RulePattern(String text, RouteTemplate path) {

    static final String REGEX = "~";

    /**
     * Reads a pattern or a regex.
     *
     * @param prefix what stands before the paths, decoded
     * @throws ProblemException if the text is no pattern
     */
    public static RulePattern parse(String text, String prefix) {
        try {
            return new RulePattern(
                    text,
                    text.startsWith(REGEX)
                            ? RouteTemplate.ofPath(List.of(
                                    new TemplatePart.Literal(prefix + "/"),
                                    new TemplatePart.Variable("path", new VariableRegex(text.substring(1)))))
                            : new SpringPatternConverter().convert(prefix + text));
        } catch (PatternSyntaxException bad) {
            throw new ProblemException("Bad regex " + text + ": " + bad.getDescription() + ".");
        }
    }

    /** Returns null for a pattern whose paths cannot be told exactly. */
    public static @Nullable RulePattern ifExact(String text) {
        RulePattern pattern = new ProblemCollector().attempt(new SourceLocation(text, 0), () -> parse(text, ""));
        return pattern != null && TemplateAutomata.isExact(pattern.path) ? pattern : null;
    }

    /** Returns null unless the regex is a slash followed by another regex. */
    static @Nullable RulePattern ofRegex(String source) {
        String anchored = source.replaceFirst("^\\^", "");
        RulePattern rest = anchored.startsWith("/") ? ifExact(REGEX + anchored.substring(1)) : null;
        if (rest != null
                && Objects.equals(
                        new VariableRegex(anchored).automaton(),
                        new VariableRegex("/(?:" + anchored.substring(1) + ")").automaton())) {
            return rest;
        }
        // ".*x" takes the same paths with or without their first slash, unless x could match that slash.
        return anchored.matches("\\.\\*(\\\\\\.|\\w)[^|]*") ? ifExact(REGEX + anchored) : null;
    }

    public boolean matches(DecodedPath subject) {
        return path.read(subject) != null;
    }
}

package io.leadrouter.internal.core.endpoint;

import dk.brics.automaton.Automaton;
import io.leadrouter.internal.core.problem.ProblemCollector;
import io.leadrouter.internal.core.problem.ProblemException;
import io.leadrouter.internal.core.problem.SourceLocation;
import io.leadrouter.internal.core.regex.VariableRegex;
import io.leadrouter.internal.core.template.RouteTemplate;
import io.leadrouter.internal.core.template.RouteTemplateParser;
import io.leadrouter.internal.core.template.TemplatePart;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Turns Spring's path patterns into templates that accept the same paths. Not thread-safe. */
public final class SpringPatternConverter {

    /** The start of the names that wildcards get. */
    public static final String WILDCARD = "wildcard";

    /** The regex that <code>/{*rest}</code> gets, whose value starts with its slash. */
    static final String REST = "(?:/.*)?";

    private static final Pattern PIECE = Pattern.compile(
            "(/\\*\\*(?=/|$))|/\\{\\*([^}]+)}|\\{([^:}]+)(?::((?:\\\\.|[^{}\\\\]|\\{[^{}]*})++))?}|(\\*+|\\?)");

    private final RouteTemplateParser parser = new RouteTemplateParser();
    private final Map<List<Object>, Optional<VariableRegex>> confined = new HashMap<>();

    /**
     * The template with the values that Spring would give, except that a <code>{*rest}</code> at the very start lacks its
     * leading slash.
     *
     * @throws ProblemException for a regex that Java refuses
     */
    public RouteTemplate convert(String pattern) {
        return RouteTemplate.ofPath(parts(pattern, false));
    }

    /** Whether a variable has a name that {@link #convert} gives to a wildcard. */
    public static boolean isWildcard(String name) {
        return name.startsWith(WILDCARD) && name.chars().skip(WILDCARD.length()).allMatch(Character::isDigit);
    }

    /** The template that links are written from; null for a pattern with a wildcard, which no value can fill. */
    public @Nullable RouteTemplate forLinks(String pattern) {
        String fillable = pattern.endsWith("/**") ? pattern.substring(0, pattern.length() - "/**".length()) : pattern;
        return PIECE.matcher(fillable).results().anyMatch(piece -> piece.group(1) != null || piece.group(5) != null)
                ? null
                : RouteTemplate.ofPath(parts(fillable, true));
    }

    private List<TemplatePart> parts(String written, boolean forLinks) {
        String pattern = written.startsWith("/") ? written : "/" + written;
        List<TemplatePart> parts = new ArrayList<>();
        Matcher piece = PIECE.matcher(pattern);
        int at = 0;
        int wildcards = 0;
        while (piece.find()) {
            parts.add(new TemplatePart.Literal(pattern.substring(at, piece.start())));
            at = piece.end();
            boolean wholeSegment = piece.start() > 0
                    && pattern.charAt(piece.start() - 1) == '/'
                    && (at == pattern.length() || pattern.charAt(at) == '/');
            String name = piece.group(2) != null
                    ? piece.group(2)
                    : piece.group(3) != null ? piece.group(3) : WILDCARD + (++wildcards == 1 ? "" : wildcards);
            if (piece.group(2) != null && piece.start() > 0 && !forLinks) {
                parts.add(new TemplatePart.Variable(name, parser.regex(REST)));
            } else if (piece.group(1) != null || piece.group(2) != null) {
                parts.add(new TemplatePart.Group(
                        List.of(
                                new TemplatePart.Literal("/"),
                                new TemplatePart.Variable(name, parser.regex(forLinks ? ".+" : ".*"))),
                        TemplatePart.Times.OPTIONAL));
            } else if (piece.group(3) != null) {
                parts.add(new TemplatePart.Variable(
                        name,
                        confine(
                                Objects.requireNonNullElse(piece.group(4), ".*"),
                                !wholeSegment && !(forLinks && piece.group(4) == null))));
            } else {
                parts.add(new TemplatePart.Variable(
                        name,
                        confine(piece.group(5).equals("?") ? "." : ".*", !wholeSegment || at == pattern.length())));
            }
        }
        parts.add(new TemplatePart.Literal(pattern.substring(at)));
        return parts;
    }

    /** Confines a regex to one segment, as Spring does. Returns null where a variable without a regex says the same. */
    private @Nullable VariableRegex confine(String source, boolean mayBeEmpty) {
        return confined.computeIfAbsent(
                        List.of(source, mayBeEmpty), absent -> Optional.ofNullable(plainest(source, mayBeEmpty)))
                .orElse(null);
    }

    private @Nullable VariableRegex plainest(String source, boolean mayBeEmpty) {
        if (source.equals(".+") || source.equals(".*")) {
            return mayBeEmpty && source.equals(".*") ? parser.regex("[^/]*") : null;
        }
        VariableRegex written = parser.regex(source);
        if (!written.maySpan('/') && (mayBeEmpty || !written.acceptsEmpty())) {
            return written;
        }
        VariableRegex exact = parser.regex(VariableRegex.inSegment(source, mayBeEmpty));
        Automaton wanted = exact.automaton();
        String noSlash = source.equals(".") ? "[^/]" : source.replaceAll("\\[\\^(?=[\\w.\\\\])", "[^/");
        for (String plainer : List.of(noSlash, noSlash.replaceFirst("(?<=[]\\w])\\*$", "+"))) {
            VariableRegex regex =
                    new ProblemCollector().attempt(new SourceLocation(source, 0), () -> parser.regex(plainer));
            if (regex != null && wanted != null && !regex.maySpan('/') && wanted.equals(regex.automaton())) {
                return regex;
            }
        }
        return exact;
    }
}

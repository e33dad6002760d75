package io.leadrouter.internal.inspect.analysis;

import dk.brics.automaton.Automaton;
import dk.brics.automaton.RegExp;
import dk.brics.automaton.State;
import dk.brics.automaton.Transition;
import io.leadrouter.internal.core.regex.VariableRegex;
import io.leadrouter.internal.core.template.RouteTemplate;
import io.leadrouter.internal.core.template.TemplatePart;
import io.leadrouter.internal.core.url.DecodedPath;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * The paths or hosts that templates accept, as automata over decoded text. An escaped slash is a character of its own,
 * {@link #ESCAPED_SLASH}. Not thread-safe, as automata are not.
 */
public final class TemplateAutomata {

    /** Half of a surrogate pair, with which no character of a decoded path starts. */
    static final char ESCAPED_SLASH = Character.MIN_LOW_SURROGATE;

    private final Automaton anyCharacter = withEscapedSlash(regex("."));
    private final Automaton inSegment = anyCharacter.minus(Automaton.makeChar('/'));
    private final Automaton inLabel = anyCharacter.minus(Automaton.makeChar('.'));
    private final Automaton validHosts = regex("[a-z0-9]([a-z0-9-]*[a-z0-9])?(\\.[a-z0-9]([a-z0-9-]*[a-z0-9])?)*");
    private final Map<String, Automaton> known = new HashMap<>();
    private final Map<List<Object>, Automaton> pieces = new HashMap<>();
    private final Map<List<Object>, Automaton> variables = new HashMap<>();
    private final Map<List<Object>, VariableAutomaton> readings = new HashMap<>();

    /** All paths that a route can match. */
    public final Automaton paths = Automaton.minimize(Automaton.makeChar('/')
            .concatenate(anyCharacter.repeat())
            .minus(new RegExp(".*(//.*|/\\.\\.?(/.*)?)").toAutomaton()));

    final Automaton hosts = regex("[a-z0-9_-]+(\\.[a-z0-9_-]+)*");

    private static Automaton regex(String source) {
        return Objects.requireNonNull(new VariableRegex(source).automaton());
    }

    /** Whether {@link #of} accepts no more than the template does. */
    public static boolean isExact(RouteTemplate template) {
        return (template.separator() != '/' || opensWithSlash(template.parts()))
                && template.slots().stream()
                        .allMatch(slot -> slot.regex() == null || slot.regex().hasAutomaton());
    }

    /** All that the template accepts, and perhaps more. It is not deterministic, and is shared. */
    public Automaton of(RouteTemplate template) {
        return known.computeIfAbsent(template.key(), absent -> {
            Automaton language = of(template.parts(), template.separator());
            if (template.separator() != '/') {
                return template.slots().isEmpty() ? language : language.intersection(validHosts);
            }
            if (!opensWithSlash(template.parts())) {
                return Automaton.makeChar('/').optional().concatenate(language);
            }
            return language.run("") ? language.union(Automaton.makeChar('/')) : language;
        });
    }

    /** The same paths or hosts as {@link #of}. */
    public Language language(RouteTemplate template) {
        List<TemplatePart> parts = template.parts();
        if (template.separator() != '/'
                || !opensWithSlash(parts)
                || parts.stream().noneMatch(TemplatePart.Literal.class::isInstance)) {
            return Language.of(of(template));
        }
        return new Language(parts.stream().map(this::piece).toList());
    }

    /** Of the paths of a template, it holds those in which a variable has one of some values. It may hold other paths too. */
    public Language having(RouteTemplate path, String variable, Automaton values) {
        return path.isWholeSegments()
                ? having(path, Map.of(variable, values))
                : Language.of(variable(path, variable).having(values));
    }

    /** The same for several variables at once, of a template whose variables are whole segments. */
    public Language having(RouteTemplate path, Map<String, Automaton> values) {
        return new Language(path.parts().stream()
                .map(part -> {
                    Automaton chosen =
                            part instanceof TemplatePart.Variable variable ? values.get(variable.name()) : null;
                    if (chosen == null) {
                        return piece(part);
                    }
                    return chosen.getSingleton() != null ? chosen.getSingleton() : chosen;
                })
                .toList());
    }

    public VariableAutomaton variable(RouteTemplate template, String name) {
        return readings.computeIfAbsent(List.of(template, name), absent -> new VariableAutomaton(this, template, name));
    }

    private Object piece(TemplatePart part) {
        return part instanceof TemplatePart.Literal literal ? literal.text() : shared(part);
    }

    /** The automaton of a piece of a path. It is the same object for all pieces that accept the same. */
    public Automaton shared(TemplatePart part) {
        String key = part instanceof TemplatePart.Variable variable
                ? Objects.toString(variable.regex(), "")
                : RouteTemplate.ofPath(List.of(part)).key();
        return pieces.computeIfAbsent(List.of(part.getClass(), key), absent -> of(part, '/'));
    }

    /** Whether each way to write the parts is empty or starts with a slash, so that none is implied. */
    private static boolean opensWithSlash(List<TemplatePart> parts) {
        if (parts.isEmpty()) {
            return true;
        }
        List<TemplatePart> rest = parts.subList(1, parts.size());
        return parts.get(0) instanceof TemplatePart.Group group
                ? opensWithSlash(group.parts()) && opensWithSlash(rest)
                : parts.get(0) instanceof TemplatePart.Literal literal
                        && literal.text().startsWith("/");
    }

    private Automaton of(List<TemplatePart> parts, char separator) {
        return Automaton.concatenate(
                parts.stream().map(part -> of(part, separator)).toList());
    }

    /** A new automaton of one piece. That of a variable is deterministic. */
    public Automaton of(TemplatePart part, char separator) {
        if (part instanceof TemplatePart.Group group) {
            Automaton once = of(group.parts(), separator);
            return switch (group.times()) {
                case OPTIONAL -> once.optional();
                case ANY -> once.repeat();
                case AT_LEAST_ONCE -> once.repeat(1);
            };
        }
        if (!(part instanceof TemplatePart.Variable variable)) {
            return Automaton.makeString(((TemplatePart.Literal) part).text());
        }

        Automaton cached = variables.get(List.of(Objects.toString(variable.regex(), ""), separator));
        if (cached == null) {
            Automaton regex = variable.regex() == null ? null : variable.regex().automaton();
            Automaton character = variable.maySpan(separator) ? anyCharacter : separator == '/' ? inSegment : inLabel;
            cached = regex != null
                    ? withEscapedSlash(regex)
                    : Automaton.minimize(character.repeat(variable.mayBeEmpty() ? 0 : 1));
            variables.put(List.of(Objects.toString(variable.regex(), ""), separator), cached);
        }
        return cached.clone();
    }

    /** A regex sees an escaped slash as a slash. */
    private static Automaton withEscapedSlash(Automaton regex) {
        regex.expandSingleton();
        for (State state : regex.getStates()) {
            State next = state.step('/');
            if (next != null) {
                state.addTransition(new Transition(ESCAPED_SLASH, next));
            }
        }
        return regex;
    }

    /** The path that a word of these automata stands for. */
    public static DecodedPath path(String word) {
        if (word.indexOf(ESCAPED_SLASH) < 0) {
            return DecodedPath.plain(word);
        }
        StringBuilder text = new StringBuilder();
        StringBuilder masked = new StringBuilder();
        word.codePoints().forEach(c -> {
            text.appendCodePoint(c == ESCAPED_SLASH ? '/' : c);
            masked.appendCodePoint(c == ESCAPED_SLASH ? 0 : c);
        });
        return new DecodedPath(text.toString(), masked.toString());
    }

    /** The word of these automata for a path. */
    public static String word(DecodedPath path) {
        char[] word = path.text().toCharArray();
        for (int i = 0; i < word.length; i++) {
            word[i] = word[i] == path.masked().charAt(i) ? word[i] : ESCAPED_SLASH;
        }
        return new String(word);
    }
}

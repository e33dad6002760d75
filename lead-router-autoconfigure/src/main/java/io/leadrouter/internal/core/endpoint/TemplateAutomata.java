package io.leadrouter.internal.core.endpoint;

import dk.brics.automaton.Automaton;
import dk.brics.automaton.RegExp;
import dk.brics.automaton.State;
import dk.brics.automaton.Transition;
import io.leadrouter.internal.core.regex.Automata;
import io.leadrouter.internal.core.regex.VariableRegex;
import io.leadrouter.internal.core.template.RouteTemplate;
import io.leadrouter.internal.core.template.TemplatePart;
import io.leadrouter.internal.core.url.DecodedPath;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The paths or hosts that templates accept, as automata over decoded text. An escaped slash is a character of its own,
 * {@link #ESCAPED_SLASH}. Not thread-safe, as automata are not.
 */
public final class TemplateAutomata {

    /** Half of a surrogate pair, with which no character of a decoded path starts. */
    static final char ESCAPED_SLASH = Character.MIN_LOW_SURROGATE;

    private static final int MAX_STATES = 3000;

    private final Automaton anyCharacter = withEscapedSlash(regex("."));
    private final Automaton paths = Automaton.makeChar('/')
            .concatenate(anyCharacter.repeat())
            .minus(new RegExp(".*(//.*|/\\.\\.?(/.*)?)").toAutomaton());
    private final Automaton hosts = regex("[a-z0-9]([a-z0-9-]*[a-z0-9])?(\\.[a-z0-9]([a-z0-9-]*[a-z0-9])?)*");

    private static Automaton regex(String source) {
        return Objects.requireNonNull(new VariableRegex(source).automaton());
    }

    /** All that the template accepts, and perhaps more; null if that cannot be told. */
    @Nullable
    public Automaton atLeast(RouteTemplate template) {
        Automaton language = of(template, true);
        boolean limited = template.separator() == '/' || !template.slots().isEmpty();
        return language == null || !limited
                ? language
                : language.intersection(template.separator() == '/' ? paths : hosts);
    }

    /** Exactly what the template accepts among valid paths or hosts; null if that cannot be told. */
    @Nullable
    public Automaton exactly(RouteTemplate template) {
        Automaton language = of(template, false);
        return language != null
                        && template.separator() == '.'
                        && !template.slots().isEmpty()
                ? language.intersection(hosts)
                : language;
    }

    private @Nullable Automaton of(RouteTemplate template, boolean generous) {
        boolean isPath = template.separator() == '/';
        Automaton language = isPath && !opensWithSlash(template.parts())
                ? null
                : of(template.parts(), template.separator(), generous);
        if (language != null && isPath && language.run("")) {
            language = language.union(Automaton.makeChar('/'));
        }
        return language != null && bounded(language) ? language : null;
    }

    public static boolean bounded(Automaton automaton) {
        return Automata.determinize(automaton, MAX_STATES) && automaton.getNumberOfStates() <= MAX_STATES;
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

    private @Nullable Automaton of(List<TemplatePart> parts, char separator, boolean generous) {
        List<Automaton> pieces = new ArrayList<>();
        for (TemplatePart part : parts) {
            Automaton piece = part instanceof TemplatePart.Literal literal
                    ? Automaton.makeString(literal.text())
                    : part instanceof TemplatePart.Variable variable
                            ? of(variable, separator, generous)
                            : of((TemplatePart.Group) part, separator, generous);
            if (piece == null) {
                return null;
            }
            pieces.add(piece);
        }
        return Automaton.concatenate(pieces);
    }

    private @Nullable Automaton of(TemplatePart.Group group, char separator, boolean generous) {
        Automaton once = of(group.parts(), separator, generous);
        return once == null
                ? null
                : switch (group.times()) {
                    case OPTIONAL -> once.optional();
                    case ANY -> once.repeat();
                    case AT_LEAST_ONCE -> once.repeat(1);
                };
    }

    private @Nullable Automaton of(TemplatePart.Variable variable, char separator, boolean generous) {
        Automaton regex = variable.regex() == null ? null : variable.regex().automaton();
        if (regex != null) {
            return withEscapedSlash(regex);
        }
        if (variable.regex() != null && !generous) {
            return null;
        }
        Automaton character =
                variable.maySpan(separator) ? anyCharacter : anyCharacter.minus(Automaton.makeChar(separator));
        return character.repeat(variable.mayBeEmpty() ? 0 : 1);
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
        StringBuilder outline = new StringBuilder();
        word.codePoints().forEach(c -> {
            text.appendCodePoint(c == ESCAPED_SLASH ? '/' : c);
            outline.appendCodePoint(c == ESCAPED_SLASH ? 0 : c);
        });
        return new DecodedPath(text.toString(), outline.toString());
    }
}

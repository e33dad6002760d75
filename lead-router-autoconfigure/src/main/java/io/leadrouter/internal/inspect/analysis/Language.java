package io.leadrouter.internal.inspect.analysis;

import dk.brics.automaton.Automaton;
import dk.brics.automaton.State;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A set of paths or hosts, as a row of pieces. It is much cheaper to make than one automaton, and languages that start with
 * the same pieces can be walked as one.
 *
 * @param pieces texts and automata; two automata count as the same piece if they are the same object
 */
public record Language(List<Object> pieces) {

    public static Language of(Automaton automaton) {
        return new Language(List.of(automaton));
    }

    /** Returns the words that start with one text, each with another text in its place. Null if no word starts with it. */
    public @Nullable Language withStartReplaced(String start, String replacement) {
        if (!pieces.isEmpty() && pieces.get(0) instanceof String text) {
            if (text.startsWith(start)) {
                List<Object> replaced = new ArrayList<>(pieces);
                replaced.set(0, replacement + text.substring(start.length()));
                return new Language(replaced);
            }
            if (!start.startsWith(text)) {
                return null;
            }
        }
        Automaton whole = Automaton.concatenate(pieces.stream()
                        .map(piece -> piece instanceof Automaton automaton
                                ? automaton
                                : Automaton.makeString(piece.toString()))
                        .toList())
                .clone();
        whole.expandSingleton();
        whole.determinize();
        State rest = whole.getInitialState();
        for (int i = 0; rest != null && i < start.length(); i++) {
            rest = rest.step(start.charAt(i));
        }
        if (rest == null) {
            return null;
        }
        whole.setInitialState(rest);
        return new Language(List.of(replacement, whole));
    }
}

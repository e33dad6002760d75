package io.leadrouter.internal.tools.analysis;

import dk.brics.automaton.Automaton;
import java.util.List;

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
}

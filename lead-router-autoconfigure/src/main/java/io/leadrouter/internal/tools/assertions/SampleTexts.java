package io.leadrouter.internal.tools.assertions;

import dk.brics.automaton.Automaton;
import dk.brics.automaton.RegExp;
import io.leadrouter.internal.core.regex.VariableRegex;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Makes up texts that a regex accepts, of several kinds, since an earlier route may take all of one kind. */
final class SampleTexts {

    private static final List<String> COMMON = List.of("sample", "4711", "x", "7", "a-1", "Sample", "a.b", "a/b");

    /** From what reads well and fits a host, to anything at all. */
    private static final List<String> ALPHABETS =
            List.of("[a-z]+", "[1-9]+", "[a-z0-9]+", "[a-z0-9\\-]+", "[!-~]+&~(\\.+|/.*|.*/|.*//.*)", ".+");

    private static final int PER_ALPHABET = 3;

    private SampleTexts() {}

    /** Empty if the regex has no automaton and accepts none of some common texts. */
    static List<String> of(@Nullable VariableRegex regex) {
        if (regex == null) {
            return COMMON;
        }
        Set<String> texts =
                new LinkedHashSet<>(COMMON.stream().filter(regex::matches).toList());
        Automaton automaton = regex.automaton();
        if (automaton != null) {
            for (String alphabet : ALPHABETS) {
                addShortest(automaton.intersection(new RegExp(alphabet).toAutomaton()), texts);
            }
        }
        return List.copyOf(texts);
    }

    private static void addShortest(Automaton automaton, Set<String> texts) {
        Automaton rest = automaton;
        for (int i = 0; i < PER_ALPHABET && !rest.isEmpty(); i++) {
            String text = rest.getShortestExample(true);
            texts.add(text);
            rest = rest.minus(Automaton.makeString(text));
        }
    }
}

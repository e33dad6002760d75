package io.leadrouter.internal.regex;

import dk.brics.automaton.Automaton;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The literal text that the values of a regex must hold: {@code v\d+-beta} has the sketch "v", unknown, "-beta". */
public final class RegexSketch {

    /** Stands in a sketch for any text. */
    public static final String UNKNOWN = "\0";

    /** The most sketches that are worth keeping for one regex or template. */
    public static final int MAX_SKETCHES = 16;

    private static final Pattern QUANTIFIER = Pattern.compile("(?:[*+?]|\\{[\\d,]+})\\??");
    private static final Pattern LITERAL = Pattern.compile("[^\\\\.^$()]|\\\\\\p{Punct}");

    private RegexSketch() {}

    /** Each value of the regex fits one of these. */
    public static List<String> of(ValueRegex regex) {
        Automaton automaton = regex.automaton();
        if (automaton == null) {
            return List.of(UNKNOWN);
        }
        Set<String> values = automaton.getFiniteStrings(MAX_SKETCHES);
        if (values == null) {
            return outsideGroups(regex.source());
        }
        // The library leaves out the empty value.
        return Stream.concat(values.stream().sorted(), regex.acceptsEmpty() ? Stream.of("") : Stream.empty())
                .toList();
    }

    /** For a regex that has an automaton, and so neither flags nor quotes. */
    private static List<String> outsideGroups(String regex) {
        List<String> sketches = new ArrayList<>();
        StringBuilder sketch = new StringBuilder();
        int depth = 0;
        int at = 0;
        while (at < regex.length()) {
            String atom = regex.substring(at, RegexAtom.end(regex, at));
            at += atom.length();
            depth += atom.equals("(") ? 1 : atom.equals(")") ? -1 : 0;
            Matcher quantifier = QUANTIFIER.matcher(regex).region(at, regex.length());
            if (atom.equals("|") && depth == 0) {
                sketches.add(sketch.toString());
                sketch.setLength(0);
            } else if (quantifier.lookingAt()) {
                sketch.append(UNKNOWN);
                at = quantifier.end();
            } else {
                boolean literal = depth == 0 && LITERAL.matcher(atom).matches();
                sketch.append(literal ? atom.substring(atom.startsWith("\\") ? 1 : 0) : UNKNOWN);
            }
        }
        sketches.add(sketch.toString());
        return sketches;
    }
}

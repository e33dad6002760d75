package io.leadrouter.internal.core.regex;

import dk.brics.automaton.Automaton;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import org.jspecify.annotations.Nullable;

/**
 * Turns a Java regex into an automaton that accepts exactly the same values. It gives up on what is not regular or
 * depends on the order of backtracking (look-arounds, back references, possessive quantifiers, flags, inner anchors),
 * and on what would need too many states.
 */
final class RegexToAutomaton {

    private static final int MAX_STATES = 400;
    private static final int MAX_DEPTH = 32;
    private static final Pattern QUANTIFIER = Pattern.compile("[*+?]|\\{(\\d+)(,(\\d*))?}");
    private static final Pattern PLAIN_GROUP = Pattern.compile("\\((?:\\?:|\\?<[A-Za-z]\\w*>|(?!\\?))");
    private static final Pattern NOT_A_CHARACTER = Pattern.compile("[\\^$*+?{]|\\\\[1-9bBAGZzRXkQE].*", Pattern.DOTALL);

    private final String regex;
    private int at;

    private RegexToAutomaton(String regex) {
        this.regex = regex;
    }

    /** Takes a regex that Java accepts. Returns a minimal automaton, or null. */
    static @Nullable Automaton translate(String regex) {
        try {
            return new RegexToAutomaton(regex).alternatives(0);
        } catch (Untranslatable | PatternSyntaxException giveUp) {
            return null;
        }
    }

    private Automaton alternatives(int depth) {
        require(depth <= MAX_DEPTH);
        List<Automaton> choices = new ArrayList<>();
        do {
            choices.add(sequence(depth));
        } while (skip('|'));
        return minimal(Automaton.union(choices));
    }

    private Automaton sequence(int depth) {
        List<Automaton> items = new ArrayList<>();
        if (depth == 0) {
            skip('^');
        }
        while (at < regex.length() && regex.charAt(at) != '|' && regex.charAt(at) != ')') {
            if (depth == 0 && (regex.startsWith("$|", at) || regex.substring(at).equals("$"))) {
                at++;
            } else {
                items.add(quantified(item(depth)));
            }
        }
        return Automaton.concatenate(items);
    }

    private Automaton item(int depth) {
        if (regex.charAt(at) == '(') {
            Matcher opening = PLAIN_GROUP.matcher(regex).region(at, regex.length());
            require(opening.lookingAt());
            at = opening.end();
            Automaton inner = alternatives(depth + 1);
            require(skip(')'));
            return inner;
        }
        String atom = regex.substring(at, RegexAtom.end(regex, at));
        at += atom.length();
        Automaton automaton = NOT_A_CHARACTER.matcher(atom).matches() ? null : RegexAtom.automaton(atom);
        if (automaton == null) {
            throw new Untranslatable();
        }
        return automaton;
    }

    private Automaton quantified(Automaton item) {
        Matcher quantifier = QUANTIFIER.matcher(regex).region(at, regex.length());
        if (!quantifier.lookingAt()) {
            return item;
        }
        at = quantifier.end();
        // A reluctant quantifier accepts the same whole values as a greedy one.
        skip('?');
        return minimal(
                switch (quantifier.group()) {
                    case "*" -> item.repeat();
                    case "+" -> item.repeat(1);
                    case "?" -> item.optional();
                    default -> counted(item, quantifier);
                });
    }

    private static Automaton counted(Automaton item, Matcher quantifier) {
        int min = Integer.parseInt(quantifier.group(1));
        boolean open = ",".equals(quantifier.group(2));
        int max = open || quantifier.group(2) == null ? min : Integer.parseInt(quantifier.group(3));
        require((long) max * item.getNumberOfStates() <= 3L * MAX_STATES);
        return open ? item.repeat(min) : item.repeat(min, max);
    }

    private static Automaton minimal(Automaton automaton) {
        require(Automata.determinize(automaton, MAX_STATES));
        automaton.minimize();
        return automaton;
    }

    private boolean skip(char c) {
        boolean there = at < regex.length() && regex.charAt(at) == c;
        at += there ? 1 : 0;
        return there;
    }

    private static void require(boolean condition) {
        if (!condition) {
            throw new Untranslatable();
        }
    }

    private static final class Untranslatable extends RuntimeException {
        Untranslatable() {
            super(null, null, false, false);
        }
    }
}

package io.leadrouter.internal.core.regex;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The literal text that the values of a regex must hold: {@code v\d+-beta} has the glob "v", unknown, "-beta". */
public final class RegexLiterals {

    /** Stands in a glob for any text. */
    public static final String UNKNOWN = "\0";

    private static final int MAX_GLOBS = 16;

    /** Flags, quotes, back references and {@code \b{g}}, after which a letter may not stand for itself. */
    private static final Pattern UNREADABLE = Pattern.compile("\\(\\?[^:=!<>]|\\\\[1-9kQb]");

    private static final Pattern OPENING = Pattern.compile("\\((?:(\\?<?[=!])|\\?[:>]|\\?<\\w+>)?");
    private static final Pattern QUANTIFIERS = Pattern.compile("(?:[*+?]|\\{[\\d,]+})++");
    private static final Pattern LITERAL = Pattern.compile("[^\\\\.^$]|\\\\\\p{Punct}");

    private final String regex;
    private int at;

    private RegexLiterals(String regex) {
        this.regex = regex;
    }

    /** Returns globs such that each value of the regex fits at least one. */
    public static List<String> of(VariableRegex regex) {
        return UNREADABLE.matcher(regex.source()).find()
                ? List.of(UNKNOWN)
                : new RegexLiterals(regex.source()).alternatives();
    }

    /**
     * Returns each head joined to each tail. If that would give too many globs, {@link #UNKNOWN} replaces the tails.
     */
    public static List<String> join(List<String> heads, List<String> tails) {
        List<String> kept = heads.size() * tails.size() > MAX_GLOBS ? List.of(UNKNOWN) : tails;
        return heads.stream().flatMap(head -> kept.stream().map(head::concat)).toList();
    }

    private List<String> alternatives() {
        List<String> all = new ArrayList<>();
        List<String> sequence = List.of("");
        while (at < regex.length() && regex.charAt(at) != ')') {
            if (regex.charAt(at) == '|') {
                all.addAll(sequence);
                sequence = List.of("");
                at++;
            } else {
                List<String> item = skipQuantifiers() ? List.of(UNKNOWN) : item();
                sequence = join(sequence, skipQuantifiers() ? List.of(UNKNOWN) : item);
            }
        }
        all.addAll(sequence);
        return all;
    }

    private List<String> item() {
        Matcher opening = OPENING.matcher(regex).region(at, regex.length());
        if (opening.lookingAt()) {
            at = opening.end();
            List<String> inner = alternatives();
            at++;
            boolean looksAround = opening.group(1) != null;
            return looksAround ? List.of("") : inner;
        }
        String atom = regex.substring(at, RegexAtom.end(regex, at));
        at += atom.length();
        if (!LITERAL.matcher(atom).matches()) {
            return List.of(UNKNOWN);
        }
        return List.of(atom.startsWith("\\") ? atom.substring(1) : atom);
    }

    private boolean skipQuantifiers() {
        Matcher quantifiers = QUANTIFIERS.matcher(regex).region(at, regex.length());
        boolean there = quantifiers.lookingAt();
        at = there ? quantifiers.end() : at;
        return there;
    }
}

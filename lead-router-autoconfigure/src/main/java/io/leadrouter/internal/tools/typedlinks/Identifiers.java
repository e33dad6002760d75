package io.leadrouter.internal.tools.typedlinks;

import java.text.Normalizer;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.springframework.util.StringUtils;

/** Spells names as ASCII identifiers of Java and TypeScript: {@code admin.posts.show} is {@code adminPostsShow}. */
final class Identifiers {

    private Identifiers() {}

    /**
     * Returns an identifier for each name. A reserved one gets an underscore. Where names would share one, none of them
     * keeps it, so that a new route can break a call but never take it over.
     */
    static Map<String, String> of(Collection<String> names, Predicate<String> reserved) {
        Map<String, List<String>> byCamel = names.stream().collect(Collectors.groupingBy(Identifiers::camel));
        Map<String, String> identifiers = new HashMap<>();
        byCamel.forEach((camel, sharing) -> sharing.forEach(
                name -> identifiers.put(name, sharing.size() > 1 ? exact(name) + "_" : unreserved(camel, reserved))));
        return identifiers;
    }

    private static String unreserved(String identifier, Predicate<String> reserved) {
        return reserved.test(identifier) ? identifier + "_" : identifier;
    }

    private static String camel(String name) {
        String plain = Normalizer.normalize(name, Normalizer.Form.NFD).replaceAll("\\p{M}", "");
        StringBuilder out = new StringBuilder();
        for (String word : plain.split("[^\\p{L}\\p{N}]+", -1)) {
            StringUtils.capitalize(word)
                    .chars()
                    .forEach(c -> out.append(c < 128 ? Character.toString(c) : "U" + Integer.toHexString(c)));
        }
        return startingWithLetter(StringUtils.uncapitalize(out.toString()));
    }

    /** Returns an identifier that no other name gets: {@code a.b-c} is {@code a_b$2d$c}. */
    private static String exact(String name) {
        StringBuilder out = new StringBuilder();
        name.chars().forEach(c -> out.append(escape(c)));
        return out.isEmpty() || !Character.isLetter(out.charAt(0)) ? "_" + out : out.toString();
    }

    private static String escape(int c) {
        if (c == '.') {
            return "_";
        }
        return c < 128 && Character.isLetterOrDigit(c) ? Character.toString(c) : "$" + Integer.toHexString(c) + "$";
    }

    private static String startingWithLetter(String identifier) {
        return identifier.isEmpty() || Character.isDigit(identifier.charAt(0)) ? "n" + identifier : identifier;
    }
}

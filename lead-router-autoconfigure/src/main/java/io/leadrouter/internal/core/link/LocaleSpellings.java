package io.leadrouter.internal.core.link;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** The texts that a route may have for a locale. */
final class LocaleSpellings {

    /** The {@link #distance} of two texts that are not of one language. */
    static final int UNRELATED = 100;

    private LocaleSpellings() {}

    /**
     * Returns the spellings of exactly this locale, such as {@code pt_BR}, {@code pt-BR}, {@code pt-br} and
     * {@code pt_br}.
     */
    static List<String> exact(Locale locale) {
        String tag = locale.toLanguageTag();
        String lower = tag.toLowerCase(Locale.ROOT);
        // Java's own text for a locale with a script, zh_TW_#Hant, is no language tag in any spelling.
        return List.of(
                locale.toString().contains("#") ? tag : locale.toString(),
                tag,
                lower,
                tag.replace('-', '_'),
                lower.replace('-', '_'));
    }

    /** The exact spellings, then those of ever shorter tags, as in the lookup of RFC 4647: {@code pt} for {@code pt-BR}. */
    static List<String> withFallbacks(Locale locale) {
        List<String> all = new ArrayList<>(exact(locale));
        String tag = locale.toLanguageTag();
        for (int end = tag.lastIndexOf('-'); end > 0; end = tag.lastIndexOf('-', end - 1)) {
            all.addAll(exact(parse(tag.substring(0, end))));
        }
        return all;
    }

    static Locale parse(Object value) {
        return value instanceof Locale locale
                ? locale
                : Locale.forLanguageTag(value.toString().replace('_', '-'));
    }

    /**
     * Returns 0 for the same locale. Shorter tags come next, the longest first, and then other regions of the language.
     */
    static int distance(Object wanted, Object offered) {
        Locale locale = parse(wanted);
        Locale other = parse(offered);
        if (locale.getLanguage().isEmpty() || !locale.getLanguage().equals(other.getLanguage())) {
            return UNRELATED;
        }
        String tag = locale.toLanguageTag() + "-";
        String start = other.toLanguageTag() + "-";
        return tag.startsWith(start) ? Math.min(tag.length() - start.length(), UNRELATED - 2) : UNRELATED - 1;
    }
}

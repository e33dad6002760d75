package io.leadrouter.internal.core.table;

import java.util.Locale;
import java.util.regex.Pattern;
import org.springframework.util.StringUtils;

/** How the words of controllers, actions and resources are joined in URLs. */
public enum NamingStyle {
    /** {@code list-items} */
    DASHED,
    /** {@code list_items} */
    UNDERSCORED,
    /** {@code listItems} */
    CAMEL;

    private static final Pattern BETWEEN_WORDS =
            Pattern.compile("[-_]+|(?<=[\\p{Ll}\\d])(?=\\p{Lu})|(?<=\\p{Lu})(?=\\p{Lu}\\p{Ll})");

    /** Spells a name that is written in any of the styles. */
    public String spell(String name) {
        String[] words = BETWEEN_WORDS.split(name, -1);
        for (int i = 0; i < words.length; i++) {
            words[i] = this == CAMEL && i > 0 ? StringUtils.capitalize(words[i]) : words[i].toLowerCase(Locale.ROOT);
        }
        String separator = switch (this) {
            case DASHED -> "-";
            case UNDERSCORED -> "_";
            case CAMEL -> "";
        };
        return String.join(separator, words);
    }
}

package io.leadrouter.internal.core.link;

import io.leadrouter.internal.core.url.PercentEncoding;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Literal text with variables between, which is filled without any check.
 */
final class SimpleLinkTemplate {

    /** A bit for each slot that it writes. */
    private final int slots;

    /** The encoded text before each variable, and after the last. */
    private final String[] literals;

    /** @param form as {@link PathForms} writes it */
    SimpleLinkTemplate(String form) {
        List<String> pieces = new ArrayList<>();
        int written = 0;
        int start = 0;
        for (int i = 0; i <= form.length(); i++) {
            if (i == form.length() || PathForms.isSlot(form.charAt(i))) {
                // Routes share most of their pieces, which then stay in the processor's cache.
                pieces.add(
                        PercentEncoding.LITERAL.encode(form.substring(start, i)).intern());
                written |= i == form.length() ? 0 : 1 << form.charAt(i);
                start = i + 1;
            }
        }
        this.slots = written;
        this.literals = pieces.toArray(String[]::new);
    }

    /**
     * Returns the filled template, or null if a variable has no text.
     *
     * @param filled a bit for each slot that has a text
     */
    @Nullable
    String fill(@Nullable String[] texts, int filled) {
        if ((slots & ~filled) != 0) {
            return null;
        }
        // Up to four variables at a time, since one concatenation copies each text just once.
        String out = literals[0];
        int left = slots;
        for (int i = 1; i < literals.length; i += 4) {
            int second = left & (left - 1);
            int third = second & (second - 1);
            int fourth = third & (third - 1);
            out = switch (literals.length - i) {
                case 1 -> out + lowest(texts, left) + literals[i];
                case 2 -> out + lowest(texts, left) + literals[i] + lowest(texts, second) + literals[i + 1];
                case 3 ->
                    out
                            + lowest(texts, left)
                            + literals[i]
                            + lowest(texts, second)
                            + literals[i + 1]
                            + lowest(texts, third)
                            + literals[i + 2];
                default ->
                    out
                            + lowest(texts, left)
                            + literals[i]
                            + lowest(texts, second)
                            + literals[i + 1]
                            + lowest(texts, third)
                            + literals[i + 2]
                            + lowest(texts, fourth)
                            + literals[i + 3];
            };
            left = fourth & (fourth - 1);
        }
        return out;
    }

    boolean hasVariables() {
        return slots != 0;
    }

    private static @Nullable String lowest(@Nullable String[] texts, int slots) {
        return texts[Integer.numberOfTrailingZeros(slots)];
    }
}

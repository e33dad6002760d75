package com.example.blog.store;

import java.text.Normalizer;
import java.time.LocalDate;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

public record Post(long id, String title, String body, LocalDate publishedOn, int commentCount) {

    /** The title as it stands in the post's address; null if it has no letter or digit. */
    public @Nullable String slug() {
        String slug = Normalizer.normalize(title, Normalizer.Form.NFC)
                .toLowerCase(Locale.ROOT)
                .replaceAll("[^\\p{L}\\p{M}\\p{N}]+", "-")
                .replaceAll("^-|-$", "");
        return slug.isEmpty() ? null : slug;
    }

    public List<String> paragraphs() {
        return List.of(body.strip().replace("\r\n", "\n").split("\n\\s*\n"));
    }
}

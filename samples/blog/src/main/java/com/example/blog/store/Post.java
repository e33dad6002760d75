package com.example.blog.store;

import jakarta.persistence.Entity;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import java.text.Normalizer;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.List;
import java.util.Locale;
import org.hibernate.annotations.Formula;
import org.jspecify.annotations.Nullable;

@Entity
public class Post {

    @Id
    @GeneratedValue(strategy = GenerationType.IDENTITY)
    private @Nullable Long id;

    private String title = "";
    private String body = "";
    private LocalDate publishedOn = LocalDate.now(ZoneId.systemDefault());

    @Formula("(select count(*) from comment c where c.post_id = id)")
    private int commentCount;

    public Post write(String newTitle, String newBody) {
        title = newTitle.strip();
        body = newBody;
        return this;
    }

    public @Nullable Long getId() {
        return id;
    }

    public String getTitle() {
        return title;
    }

    public String getBody() {
        return body;
    }

    public LocalDate getPublishedOn() {
        return publishedOn;
    }

    public int getCommentCount() {
        return commentCount;
    }

    /** Fills <code>{slug}</code> in each link to the post. Empty if the title has no letter or digit. */
    public String getSlug() {
        return Normalizer.normalize(title, Normalizer.Form.NFC)
                .toLowerCase(Locale.ROOT)
                .replaceAll("[^\\p{L}\\p{M}\\p{N}]+", "-")
                .replaceAll("^-|-$", "");
    }

    public List<String> getParagraphs() {
        return List.of(body.strip().replace("\r\n", "\n").split("\n\\s*\n"));
    }
}

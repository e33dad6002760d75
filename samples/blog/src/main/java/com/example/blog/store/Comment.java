package com.example.blog.store;

import jakarta.persistence.Entity;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToOne;
import java.time.LocalDate;
import java.time.ZoneId;
import org.jspecify.annotations.Nullable;

@Entity
public class Comment {

    @Id
    @GeneratedValue(strategy = GenerationType.IDENTITY)
    private @Nullable Long id;

    @ManyToOne
    private Post post;

    private String author;
    private String body;
    private LocalDate writtenOn = LocalDate.now(ZoneId.systemDefault());

    /** For JPA, which sets the fields. */
    protected Comment() {
        this(new Post(), "", "");
    }

    public Comment(Post post, String author, String body) {
        this.post = post;
        this.author = author.strip();
        this.body = body.strip();
    }

    public @Nullable Long getId() {
        return id;
    }

    public Post getPost() {
        return post;
    }

    public String getByline() {
        return author.isEmpty() ? "Anonymous" : author;
    }

    public String getBody() {
        return body;
    }

    public LocalDate getWrittenOn() {
        return writtenOn;
    }
}

package com.example.blog.store;

import jakarta.persistence.Entity;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToOne;
import org.jspecify.annotations.Nullable;

@Entity
public class Subscription {

    @Id
    @GeneratedValue(strategy = GenerationType.IDENTITY)
    private @Nullable Long id;

    @ManyToOne
    private Post post;

    private String email;

    /** For JPA, which sets the fields. */
    protected Subscription() {
        this(new Post(), "");
    }

    public Subscription(Post post, String email) {
        this.post = post;
        this.email = email;
    }

    public @Nullable Long getId() {
        return id;
    }

    public Post getPost() {
        return post;
    }

    public String getEmail() {
        return email;
    }
}

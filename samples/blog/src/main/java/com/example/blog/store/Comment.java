package com.example.blog.store;

import java.time.LocalDate;

/** A comment, whose author is empty if no name was given. */
public record Comment(long id, long postId, String postTitle, String author, String body, LocalDate writtenOn) {

    public String byline() {
        return author.isBlank() ? "Anonymous" : author;
    }
}

package com.example.blog.site;

import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Size;

public record CommentForm(
        @NotNull @Size(max = 60, message = "{name.long}") String author,

        @NotBlank(message = "{comment.blank}") @Size(max = 2000, message = "{comment.long}")
        String body) {}

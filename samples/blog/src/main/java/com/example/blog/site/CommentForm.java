package com.example.blog.site;

import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Size;

public record CommentForm(
        @NotNull @Size(max = 60, message = "Keep the name to {max} characters.")
        String author,

        @NotBlank(message = "Write a comment first.")
        @Size(max = 2000, message = "Keep the comment to {max} characters.")
        String body) {}

package com.example.blog.admin;

import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.Size;

public record PostForm(
        @NotBlank(message = "Give the post a title.") @Size(max = 120, message = "Keep the title to {max} characters.")
        String title,

        @NotBlank(message = "Write some text.") @Size(max = 20_000, message = "Keep the text to {max} characters.")
        String body) {}

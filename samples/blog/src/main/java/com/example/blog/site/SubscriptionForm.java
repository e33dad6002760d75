package com.example.blog.site;

import jakarta.validation.constraints.Email;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.Size;

public record SubscriptionForm(
        @NotBlank(message = "Enter your email address.")
        @Email(message = "That is not an email address.")
        @Size(max = 254, message = "That address is too long.")
        String email) {}

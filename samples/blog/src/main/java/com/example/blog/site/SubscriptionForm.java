package com.example.blog.site;

import jakarta.validation.constraints.Email;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.Size;

public record SubscriptionForm(
        @NotBlank(message = "{email.blank}")
        @Email(message = "{email.wrong}")
        @Size(max = 254, message = "{email.long}")
        String email) {}

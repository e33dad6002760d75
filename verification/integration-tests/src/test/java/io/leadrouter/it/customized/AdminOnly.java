package io.leadrouter.it.customized;

import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;

/** Marks the methods that the application's own guards keep for requests with the header {@code Admin}. */
@Retention(RetentionPolicy.RUNTIME)
@interface AdminOnly {}

/** A small blog. Its routes are in {@code application.yml}. */
@NullMarked
package com.example.blog;

import org.jspecify.annotations.NullMarked;

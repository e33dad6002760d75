/** The pages of the {@code admin} scope. */
@NullMarked
package com.example.blog.admin;

import org.jspecify.annotations.NullMarked;

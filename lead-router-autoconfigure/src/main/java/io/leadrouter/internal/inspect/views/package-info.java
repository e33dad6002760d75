/** Reads Thymeleaf templates, and checks their links by name. */
@NullMarked
package io.leadrouter.internal.inspect.views;

import org.jspecify.annotations.NullMarked;

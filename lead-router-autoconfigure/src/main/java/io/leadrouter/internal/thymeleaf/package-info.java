/** The {@code route:*} attributes and {@code #routes}. */
@NullMarked
package io.leadrouter.internal.thymeleaf;

import org.jspecify.annotations.NullMarked;

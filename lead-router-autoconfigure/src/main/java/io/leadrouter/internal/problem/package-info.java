/** Mistakes in routes and the places where they were made. Nothing under {@code internal} is API. */
@NullMarked
package io.leadrouter.internal.problem;

import org.jspecify.annotations.NullMarked;

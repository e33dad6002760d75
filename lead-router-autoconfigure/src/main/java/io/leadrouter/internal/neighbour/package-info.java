/** The application's other handlers, whose requests stay theirs. */
@NullMarked
package io.leadrouter.internal.neighbour;

import org.jspecify.annotations.NullMarked;

/** Gives an action the values and the locale of its route. */
@NullMarked
package io.leadrouter.internal.mvc.arguments;

import org.jspecify.annotations.NullMarked;

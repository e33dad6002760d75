/** A nested resource, a format suffix and a function. */
@NullMarked
package io.leadrouter.recipes.events;

import org.jspecify.annotations.NullMarked;

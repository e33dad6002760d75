/** Months that match only when they have headlines. */
@NullMarked
package io.leadrouter.recipes.headlines;

import org.jspecify.annotations.NullMarked;

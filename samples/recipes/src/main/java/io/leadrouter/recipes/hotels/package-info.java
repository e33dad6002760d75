/** Rooms beside convention routes of the same shape. */
@NullMarked
package io.leadrouter.recipes.hotels;

import org.jspecify.annotations.NullMarked;

/** Dashed URLs for names of several words. */
@NullMarked
package io.leadrouter.recipes.lists;

import org.jspecify.annotations.NullMarked;

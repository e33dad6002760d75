/** Inherited URLs from a table. */
@NullMarked
package io.leadrouter.recipes.catalogue;

import org.jspecify.annotations.NullMarked;

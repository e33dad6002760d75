/** Paging, and links to the current page. */
@NullMarked
package io.leadrouter.recipes.stories;

import org.jspecify.annotations.NullMarked;

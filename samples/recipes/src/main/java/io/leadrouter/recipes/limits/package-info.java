/** A rate limit. */
@NullMarked
package io.leadrouter.recipes.limits;

import org.jspecify.annotations.NullMarked;

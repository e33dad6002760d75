/** Friendly URLs for fixed values. */
@NullMarked
package io.leadrouter.recipes.shortcuts;

import org.jspecify.annotations.NullMarked;

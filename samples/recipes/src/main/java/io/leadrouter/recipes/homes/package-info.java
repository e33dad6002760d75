/** Admin actions in the same controller as public ones. */
@NullMarked
package io.leadrouter.recipes.homes;

import org.jspecify.annotations.NullMarked;

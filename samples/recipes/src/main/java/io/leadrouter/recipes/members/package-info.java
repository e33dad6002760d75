/** Middleware that audits, and that asks for a login. */
@NullMarked
package io.leadrouter.recipes.members;

import org.jspecify.annotations.NullMarked;

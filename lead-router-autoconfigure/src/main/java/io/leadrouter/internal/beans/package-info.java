/** Finds the controllers and other beans that routes name. */
@NullMarked
package io.leadrouter.internal.beans;

import org.jspecify.annotations.NullMarked;

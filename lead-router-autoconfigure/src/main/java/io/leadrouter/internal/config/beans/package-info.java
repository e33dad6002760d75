/** Looks up the controllers and other beans that routes name. */
@NullMarked
package io.leadrouter.internal.config.beans;

import org.jspecify.annotations.NullMarked;

/** The checks of annotated methods, and of the routes that they get in the way of. */
@NullMarked
package io.leadrouter.internal.mvc.check;

import org.jspecify.annotations.NullMarked;

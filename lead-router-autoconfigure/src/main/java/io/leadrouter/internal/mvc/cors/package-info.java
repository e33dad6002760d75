/** Reads and checks the CORS annotations of actions. */
@NullMarked
package io.leadrouter.internal.mvc.cors;

import org.jspecify.annotations.NullMarked;

/** Reads and wraps servlet requests. */
@NullMarked
package io.leadrouter.internal.mvc.request;

import org.jspecify.annotations.NullMarked;

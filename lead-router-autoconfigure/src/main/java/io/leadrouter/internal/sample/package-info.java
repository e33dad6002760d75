/** Tries each route with sample values, to see that its links route back. */
@NullMarked
package io.leadrouter.internal.sample;

import org.jspecify.annotations.NullMarked;

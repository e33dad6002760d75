/** Checks on a finished table. */
@NullMarked
package io.leadrouter.internal.check;

import org.jspecify.annotations.NullMarked;

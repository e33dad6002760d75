/** Builds, checks and swaps the table. */
@NullMarked
package io.leadrouter.internal.router;

import org.jspecify.annotations.NullMarked;

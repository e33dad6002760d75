/** Mistakes in declarations, each with its file and line. */
@NullMarked
package io.leadrouter.internal.core.problem;

import org.jspecify.annotations.NullMarked;

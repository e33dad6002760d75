/** Finds the links that templates and class files hold, and judges the hand-written ones. */
@NullMarked
package io.leadrouter.internal.tools.links;

import org.jspecify.annotations.NullMarked;

/** Finds the hand-written links in templates and class files, and judges them. */
@NullMarked
package io.leadrouter.internal.tools.links;

import org.jspecify.annotations.NullMarked;

/** Writes typed links in Java and TypeScript. */
@NullMarked
package io.leadrouter.internal.tools.typedlinks;

import org.jspecify.annotations.NullMarked;

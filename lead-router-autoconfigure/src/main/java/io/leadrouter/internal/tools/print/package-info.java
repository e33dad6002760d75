/** The table as text. */
@NullMarked
package io.leadrouter.internal.tools.print;

import org.jspecify.annotations.NullMarked;

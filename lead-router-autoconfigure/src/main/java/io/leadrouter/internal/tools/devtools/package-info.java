/** The debug page, and reloading when a file changes. */
@NullMarked
package io.leadrouter.internal.tools.devtools;

import org.jspecify.annotations.NullMarked;

/** Writes the files of the commands. */
@NullMarked
package io.leadrouter.internal.tools.files;

import org.jspecify.annotations.NullMarked;

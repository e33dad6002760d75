/** The application, and what its recipes share. */
@NullMarked
package io.leadrouter.recipes;

import org.jspecify.annotations.NullMarked;

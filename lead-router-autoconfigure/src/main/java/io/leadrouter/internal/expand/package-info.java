/** Expands declared entries into the plain routes of the table, and finds the mistakes in them. */
@NullMarked
package io.leadrouter.internal.expand;

import org.jspecify.annotations.NullMarked;

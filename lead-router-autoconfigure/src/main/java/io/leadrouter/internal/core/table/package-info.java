/** The finished routes. */
@NullMarked
package io.leadrouter.internal.core.table;

import org.jspecify.annotations.NullMarked;

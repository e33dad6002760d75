/** The {@code Router} and the {@code LinkGenerator}, put together from the table, the matcher and the link writer. */
@NullMarked
package io.leadrouter.internal.router;

import org.jspecify.annotations.NullMarked;

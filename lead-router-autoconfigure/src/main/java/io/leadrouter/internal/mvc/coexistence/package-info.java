/** What the application serves outside the table: annotated methods, URL handlers and static files. */
@NullMarked
package io.leadrouter.internal.mvc.coexistence;

import org.jspecify.annotations.NullMarked;

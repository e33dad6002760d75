/** Who may reach each URL, as the application's own Spring Security objects say. Nothing here enforces anything. */
@NullMarked
package io.leadrouter.internal.inspect.access;

import org.jspecify.annotations.NullMarked;

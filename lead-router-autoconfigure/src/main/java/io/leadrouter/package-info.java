/** The API of lead-router. Start at {@link io.leadrouter.Router} and {@link io.leadrouter.LinkGenerator}. */
@NullMarked
package io.leadrouter;

import org.jspecify.annotations.NullMarked;

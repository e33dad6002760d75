/** Verifies requests to signed and sealed routes, and shows the action only what was verified. */
@NullMarked
package io.leadrouter.internal.mvc.signed;

import org.jspecify.annotations.NullMarked;

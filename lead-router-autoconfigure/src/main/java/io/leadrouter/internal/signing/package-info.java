/** Signed links and sealed values. */
@NullMarked
package io.leadrouter.internal.signing;

import org.jspecify.annotations.NullMarked;

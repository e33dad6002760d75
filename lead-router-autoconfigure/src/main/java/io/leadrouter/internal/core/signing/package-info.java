/** Signatures and sealed values. */
@NullMarked
package io.leadrouter.internal.core.signing;

import org.jspecify.annotations.NullMarked;

/** The checks that a table must pass. */
@NullMarked
package io.leadrouter.internal.router.check;

import org.jspecify.annotations.NullMarked;

/** The checks that stop startup or refuse a reload. */
@NullMarked
package io.leadrouter.internal.inspect.check;

import org.jspecify.annotations.NullMarked;

/** What a {@code @WebMvcTest} slice needs beyond the auto-configuration. */
@NullMarked
package io.leadrouter.internal.slice;

import org.jspecify.annotations.NullMarked;

/** Decides which route takes a request. */
@NullMarked
package io.leadrouter.internal.mvc.mapping;

import org.jspecify.annotations.NullMarked;

/** Servlet filters. */
@NullMarked
package io.leadrouter.internal.mvc.filter;

import org.jspecify.annotations.NullMarked;

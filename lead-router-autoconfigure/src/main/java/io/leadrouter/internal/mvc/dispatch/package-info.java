/** The way of a request, from the filter to its action. docs/architecture.md gives the order. */
@NullMarked
package io.leadrouter.internal.mvc.dispatch;

import org.jspecify.annotations.NullMarked;

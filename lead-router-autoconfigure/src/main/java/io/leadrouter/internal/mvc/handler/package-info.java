/** Invokes a route: its middleware, then its action, view or redirect. */
@NullMarked
package io.leadrouter.internal.mvc.handler;

import org.jspecify.annotations.NullMarked;

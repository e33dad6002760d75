/** Lets a route's parameter set the locale of a request. */
@NullMarked
package io.leadrouter.internal.mvc.locale;

import org.jspecify.annotations.NullMarked;

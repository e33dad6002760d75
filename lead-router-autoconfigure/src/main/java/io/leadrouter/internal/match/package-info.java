/** From a request to a route. */
@NullMarked
package io.leadrouter.internal.match;

import org.jspecify.annotations.NullMarked;

/** From a request to a route. */
@NullMarked
package io.leadrouter.internal.core.match;

import org.jspecify.annotations.NullMarked;

/** From a route and values to the text of a link. */
@NullMarked
package io.leadrouter.internal.link;

import org.jspecify.annotations.NullMarked;

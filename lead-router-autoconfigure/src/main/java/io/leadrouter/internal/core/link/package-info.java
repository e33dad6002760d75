/** From a name and values to a link. */
@NullMarked
package io.leadrouter.internal.core.link;

import org.jspecify.annotations.NullMarked;

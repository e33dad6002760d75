/** Lists the routes in Spring's annotated mapping, and hides the annotations that they take over. */
@NullMarked
package io.leadrouter.internal.mvc.listing;

import org.jspecify.annotations.NullMarked;

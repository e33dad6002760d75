/** Checks the URLs that are written by hand, in templates and controllers, against all that the application serves. */
@NullMarked
package io.leadrouter.internal.mvc.plainlinks;

import org.jspecify.annotations.NullMarked;

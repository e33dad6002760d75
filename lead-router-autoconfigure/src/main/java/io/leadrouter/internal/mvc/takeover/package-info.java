/** Keeps Spring's annotated mapping in line with the routes that have taken over its methods. */
@NullMarked
package io.leadrouter.internal.mvc.takeover;

import org.jspecify.annotations.NullMarked;

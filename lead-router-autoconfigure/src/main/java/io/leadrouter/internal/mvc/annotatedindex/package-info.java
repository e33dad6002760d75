/** An index of Spring's path patterns, and the annotated mapping that looks its methods up through it. */
@NullMarked
package io.leadrouter.internal.mvc.annotatedindex;

import org.jspecify.annotations.NullMarked;

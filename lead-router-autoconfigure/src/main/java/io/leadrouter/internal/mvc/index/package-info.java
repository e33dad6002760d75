/** An index of Spring's path patterns, and the annotated mapping that looks its methods up through it. */
@NullMarked
package io.leadrouter.internal.mvc.index;

import org.jspecify.annotations.NullMarked;

/** Routes as they were declared: the one model that YAML and Java both feed. */
@NullMarked
package io.leadrouter.internal.declare;

import org.jspecify.annotations.NullMarked;

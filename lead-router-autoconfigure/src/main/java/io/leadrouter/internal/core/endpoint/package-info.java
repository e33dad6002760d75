/** All that an application serves, and the comparison of two such sets. */
@NullMarked
package io.leadrouter.internal.core.endpoint;

import org.jspecify.annotations.NullMarked;

/** What the router reads of a framework although it has no public getter. */
@NullMarked
package io.leadrouter.internal.core.reflect;

import org.jspecify.annotations.NullMarked;

/** Finds the ways around an action's guards. What it can prove stops startup. */
@NullMarked
package io.leadrouter.internal.inspect.guards;

import org.jspecify.annotations.NullMarked;

/** Finds the ways around an action's guards. What it can prove stops startup. */
@NullMarked
package io.leadrouter.internal.tools.guards;

import org.jspecify.annotations.NullMarked;

/** The table as its readers see it: in Actuator, in print and on the debug page. */
@NullMarked
package io.leadrouter.internal.inspect.table;

import org.jspecify.annotations.NullMarked;

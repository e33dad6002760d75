/** Shows the table to people: in a terminal and through Actuator. */
@NullMarked
package io.leadrouter.internal.listing;

import org.jspecify.annotations.NullMarked;

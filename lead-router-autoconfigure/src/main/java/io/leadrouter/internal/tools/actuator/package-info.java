/** The Actuator endpoint. */
@NullMarked
package io.leadrouter.internal.tools.actuator;

import org.jspecify.annotations.NullMarked;

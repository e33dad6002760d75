/** Describes the table to springdoc and to the mappings endpoint of Actuator. */
@NullMarked
package io.leadrouter.internal.tools.openapi;

import org.jspecify.annotations.NullMarked;

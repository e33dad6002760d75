/** Shows the table to Actuator and springdoc, in the terms of Spring's annotated mapping. */
@NullMarked
package io.leadrouter.internal.describe;

import org.jspecify.annotations.NullMarked;

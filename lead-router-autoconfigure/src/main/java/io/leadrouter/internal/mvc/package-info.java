/** Serves the table through Spring MVC. */
@NullMarked
package io.leadrouter.internal.mvc;

import org.jspecify.annotations.NullMarked;

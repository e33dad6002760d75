/** The Thymeleaf dialect, and the check of its links. */
@NullMarked
package io.leadrouter.internal.mvc.thymeleaf;

import org.jspecify.annotations.NullMarked;

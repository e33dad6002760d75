/** Spring Security rules by route name. */
@NullMarked
package io.leadrouter.security;

import org.jspecify.annotations.NullMarked;

/** Request matchers for Spring Security. */
@NullMarked
package io.leadrouter.internal.mvc.security;

import org.jspecify.annotations.NullMarked;

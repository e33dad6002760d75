/** Request matchers for Spring Security. */
@NullMarked
package io.leadrouter.internal.security;

import org.jspecify.annotations.NullMarked;

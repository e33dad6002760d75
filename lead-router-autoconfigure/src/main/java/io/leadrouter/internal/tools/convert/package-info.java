/** Rewrites hand-written links in Thymeleaf templates as links by name. */
@NullMarked
package io.leadrouter.internal.tools.convert;

import org.jspecify.annotations.NullMarked;

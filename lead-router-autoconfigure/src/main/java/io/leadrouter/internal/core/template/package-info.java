/** Route templates: their syntax, and how one reads a path or a host. */
@NullMarked
package io.leadrouter.internal.core.template;

import org.jspecify.annotations.NullMarked;

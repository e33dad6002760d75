/** Expands groups, resources, locales and conventions into plain routes. */
@NullMarked
package io.leadrouter.internal.config.expand;

import org.jspecify.annotations.NullMarked;

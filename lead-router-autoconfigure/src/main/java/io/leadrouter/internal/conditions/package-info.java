/** Spring's own request conditions, asked with real requests and with made-up ones. */
@NullMarked
package io.leadrouter.internal.conditions;

import org.jspecify.annotations.NullMarked;

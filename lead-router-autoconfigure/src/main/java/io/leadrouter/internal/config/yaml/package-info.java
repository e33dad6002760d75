/** Reads entries from property sources and included files. */
@NullMarked
package io.leadrouter.internal.config.yaml;

import org.jspecify.annotations.NullMarked;

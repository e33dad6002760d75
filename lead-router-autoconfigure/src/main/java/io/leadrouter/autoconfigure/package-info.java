/** The auto-configuration of lead-router. */
@NullMarked
package io.leadrouter.autoconfigure;

import org.jspecify.annotations.NullMarked;

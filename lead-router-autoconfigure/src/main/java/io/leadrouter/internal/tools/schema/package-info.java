/** Writes the JSON Schema of route files during the build. */
@NullMarked
package io.leadrouter.internal.tools.schema;

import org.jspecify.annotations.NullMarked;

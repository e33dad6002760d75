/** Writes the annotated mappings of an application as a route file. */
@NullMarked
package io.leadrouter.internal.tools.importer;

import org.jspecify.annotations.NullMarked;

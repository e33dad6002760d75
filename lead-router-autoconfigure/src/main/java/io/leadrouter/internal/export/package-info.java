/** Writes typed links from the table: a Java class and a TypeScript module. */
@NullMarked
package io.leadrouter.internal.export;

import org.jspecify.annotations.NullMarked;

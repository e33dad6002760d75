/** Reads the class files of an application. */
@NullMarked
package io.leadrouter.internal.tools.classes;

import org.jspecify.annotations.NullMarked;

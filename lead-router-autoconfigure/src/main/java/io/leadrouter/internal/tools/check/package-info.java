/** The checks that an application's table goes through at startup and at each reload. */
@NullMarked
package io.leadrouter.internal.tools.check;

import org.jspecify.annotations.NullMarked;

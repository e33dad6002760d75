/** The lock file: all that an application answers, and what a later version of it has broken. */
@NullMarked
package io.leadrouter.internal.tools.lock;

import org.jspecify.annotations.NullMarked;

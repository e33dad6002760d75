/** What the test assertions are made of. */
@NullMarked
package io.leadrouter.internal.tools.assertions;

import org.jspecify.annotations.NullMarked;

/** The checks that only advise. A packaged application skips them. */
@NullMarked
package io.leadrouter.internal.tools.advice;

import org.jspecify.annotations.NullMarked;

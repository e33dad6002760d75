/** The regexes of variables, run in linear time where they allow it and under a step budget where they don't. */
@NullMarked
package io.leadrouter.internal.regex;

import org.jspecify.annotations.NullMarked;

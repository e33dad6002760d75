/** The regexes of variables, as automata or under a step budget. */
@NullMarked
package io.leadrouter.internal.core.regex;

import org.jspecify.annotations.NullMarked;

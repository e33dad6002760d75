/** Proposes the requests that are worth asking about, with automata of the templates. Who answers them is not decided here. */
@NullMarked
package io.leadrouter.internal.inspect.analysis;

import org.jspecify.annotations.NullMarked;

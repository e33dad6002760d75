/** Measures lead-router beside its peers. {@code verification/benchmarks/run} starts it. */
@NullMarked
package io.leadrouter.benchmarks;

import org.jspecify.annotations.NullMarked;

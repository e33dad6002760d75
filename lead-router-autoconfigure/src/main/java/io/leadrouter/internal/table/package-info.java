/** The route table: one kind of route, with nothing left to inherit or expand. */
@NullMarked
package io.leadrouter.internal.table;

import org.jspecify.annotations.NullMarked;

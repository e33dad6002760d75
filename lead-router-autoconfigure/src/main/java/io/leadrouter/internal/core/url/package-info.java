/** Decoding and encoding of paths, hosts and queries. */
@NullMarked
package io.leadrouter.internal.core.url;

import org.jspecify.annotations.NullMarked;

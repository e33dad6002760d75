/** The text of URLs: percent-encoding, paths, queries and hosts. */
@NullMarked
package io.leadrouter.internal.url;

import org.jspecify.annotations.NullMarked;

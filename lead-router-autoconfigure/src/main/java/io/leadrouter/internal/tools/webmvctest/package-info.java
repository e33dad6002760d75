/** Support for test slices. */
@NullMarked
package io.leadrouter.internal.tools.webmvctest;

import org.jspecify.annotations.NullMarked;

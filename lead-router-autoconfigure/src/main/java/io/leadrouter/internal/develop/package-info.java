/** Help while developing: the debug page, and reloading of changed route files. */
@NullMarked
package io.leadrouter.internal.develop;

import org.jspecify.annotations.NullMarked;

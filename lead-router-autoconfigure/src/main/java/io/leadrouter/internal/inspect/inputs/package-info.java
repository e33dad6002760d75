/** What each action needs of a request: its path variables, query parameters, headers, cookies and parts. */
@NullMarked
package io.leadrouter.internal.inspect.inputs;

import org.jspecify.annotations.NullMarked;

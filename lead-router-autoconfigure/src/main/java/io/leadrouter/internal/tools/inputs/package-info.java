/** What each action needs of a request: its path variables, query parameters, headers, cookies and parts. */
@NullMarked
package io.leadrouter.internal.tools.inputs;

import org.jspecify.annotations.NullMarked;

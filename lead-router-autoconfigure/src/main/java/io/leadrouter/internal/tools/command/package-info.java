/** What an application can be asked to do in place of serving. */
@NullMarked
package io.leadrouter.internal.tools.command;

import org.jspecify.annotations.NullMarked;

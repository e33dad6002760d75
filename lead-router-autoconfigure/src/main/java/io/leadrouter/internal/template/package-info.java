/** Templates of paths and hosts: their syntax, how they join, and how one reads a URL. */
@NullMarked
package io.leadrouter.internal.template;

import org.jspecify.annotations.NullMarked;

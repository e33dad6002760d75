/** Finds the entities that a route's variables stand for, through the application's Spring Data repositories. */
@NullMarked
package io.leadrouter.internal.mvc.entities;

import org.jspecify.annotations.NullMarked;

/** Profiles and articles at the root, looked up in the database. */
@NullMarked
package io.leadrouter.recipes.slugs;

import org.jspecify.annotations.NullMarked;

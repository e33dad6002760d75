/** A tenant for each subdomain. */
@NullMarked
package io.leadrouter.recipes.tenants;

import org.jspecify.annotations.NullMarked;

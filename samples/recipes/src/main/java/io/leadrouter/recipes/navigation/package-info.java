/** Breadcrumbs and a sitemap. */
@NullMarked
package io.leadrouter.recipes.navigation;

import org.jspecify.annotations.NullMarked;

/** Links and a form in JTE. */
@NullMarked
package io.leadrouter.recipes.jte;

import org.jspecify.annotations.NullMarked;

/** The pages that everyone may see. */
@NullMarked
package com.example.blog.site;

import org.jspecify.annotations.NullMarked;

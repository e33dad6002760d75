/** Typed links, exported from the routes. */
@NullMarked
package com.example.blog.links;

import org.jspecify.annotations.NullMarked;

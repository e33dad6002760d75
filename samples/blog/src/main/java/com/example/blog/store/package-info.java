/** Posts, comments and subscriptions in the database. */
@NullMarked
package com.example.blog.store;

import org.jspecify.annotations.NullMarked;

/** Mail to subscribers. */
@NullMarked
package com.example.blog.mail;

import org.jspecify.annotations.NullMarked;

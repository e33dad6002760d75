/** A veterinary clinic, with mapping annotations and hand-written links. */
@NullMarked
package com.example.clinic;

import org.jspecify.annotations.NullMarked;

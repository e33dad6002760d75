/** Owners, their pets, and the visits of those. */
@NullMarked
package com.example.clinic.owner;

import org.jspecify.annotations.NullMarked;

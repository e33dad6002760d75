/** The pages around the clinic's own. */
@NullMarked
package com.example.clinic.system;

import org.jspecify.annotations.NullMarked;

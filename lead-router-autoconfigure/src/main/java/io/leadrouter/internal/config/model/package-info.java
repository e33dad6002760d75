/** Route entries as they were declared, in YAML or Java. */
@NullMarked
package io.leadrouter.internal.config.model;

import org.jspecify.annotations.NullMarked;

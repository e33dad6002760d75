package io.leadrouter.internal.config.model;

import io.leadrouter.internal.core.problem.SourceLocation;

/** A value and where it was written. */
public record LocatedValue<T>(T value, SourceLocation place) {}

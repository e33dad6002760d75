package io.leadrouter.internal.declare;

import io.leadrouter.internal.problem.Place;

/** A value and where it was written. */
public record Placed<T>(T value, Place place) {}

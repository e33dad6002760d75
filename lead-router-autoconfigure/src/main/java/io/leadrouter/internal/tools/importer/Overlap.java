package io.leadrouter.internal.tools.importer;

import io.leadrouter.internal.core.endpoint.Endpoint;
import io.leadrouter.internal.core.endpoint.RequestInput;
import io.leadrouter.internal.core.table.HttpMethods;
import io.leadrouter.internal.tools.advice.PathSegments;
import java.util.Map;

/**
 * A rough description of an endpoint's requests. It tells without automata whether two endpoints may overlap.
 *
 * @param methods as bits, with GET and HEAD standing for each other
 * @param fixed the parameters and headers that must have a certain value
 */
record Overlap(PathSegments path, int methods, Map<RequestInput, String> fixed) {

    static Overlap of(Endpoint endpoint) {
        int reading = HttpMethods.GET | HttpMethods.HEAD;
        int methods = endpoint.route().methods().isEmpty()
                ? -1
                : HttpMethods.bits(endpoint.route().methods());
        return new Overlap(
                new PathSegments(endpoint.path()),
                (methods & reading) != 0 ? methods | reading : methods,
                RequestInput.fixedBy(endpoint.conditions()));
    }

    /** Returns false only if no request fits both. */
    boolean with(Overlap other) {
        return (methods & other.methods) != 0
                && path.mayOverlap(other.path)
                && !RequestInput.contradict(fixed, other.fixed);
    }
}

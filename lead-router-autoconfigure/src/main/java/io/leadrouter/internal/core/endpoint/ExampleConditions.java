package io.leadrouter.internal.core.endpoint;

import io.leadrouter.internal.core.match.RequestConditions;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Judges conditions for requests that exist only as examples. Thread-safe. */
public interface ExampleConditions {
    /** One made-up request. Not thread-safe. */
    interface Request extends RequestConditions {
        /** The annotated methods that fit best, among some that have the path, by {@link #ranking}. Several are ambiguous. */
        default List<Endpoint> bestOf(List<Endpoint> annotated) {
            return List.of();
        }
        /** Whether Spring's mapping answers 400, 405, 406 or 415 if none of these methods fits, so that no later mapping is asked. */
        default boolean isRefusedBy(List<Endpoint> annotated) {
            return false;
        }
    }
    /**
     * Makes up a request.
     *
     * @param inputs gives null for what the request lacks, and is asked only for what a condition reads
     */
    Request request(String method, Function<RequestInput, @Nullable String> inputs);

    /** Whether it can tell which API version a URL gets, be it the URL's own or the application's default. */
    default boolean knowsVersions() {
        return false;
    }

    /** Returns the request with the API version that its path or query names, if the application looks for one there. */
    default ExampleRequest withVersionOfUrl(ExampleRequest url) {
        return url;
    }

    /** How Spring ranks annotated methods, as far as that does not depend on the request: below zero if it prefers the first. */
    Comparator<Endpoint> ranking();
}

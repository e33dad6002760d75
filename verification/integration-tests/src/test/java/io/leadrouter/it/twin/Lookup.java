package io.leadrouter.it.twin;

import jakarta.servlet.DispatcherType;
import java.util.List;
import java.util.Optional;

/**
 * What Spring's own mapping makes of one dispatch on the annotated side.
 *
 * @param path the path below the servlet, as it was sent
 * @param fitting the endpoints that accept the request, in the order of their declaration
 * @param chosen the most specific of them; empty if there is none, or if Spring Boot's error controller is better
 * @param preferredForm of the endpoints that read the path as the first fitting one does, the first of those whose media
 *     type the request prefers; empty if the first fitting one has no {@code produces}
 * @param undecided whether Spring finds two equally good, or several for a preflight
 * @param tiedPreflight whether this is a preflight for which two are equally good
 * @param unsigned whether the chosen endpoint needs a signature that the request lacks
 */
record Lookup(
        DispatcherType dispatch,
        String method,
        String path,
        List<Endpoint> fitting,
        Optional<Endpoint> chosen,
        Optional<Endpoint> preferredForm,
        boolean undecided,
        boolean tiedPreflight,
        boolean unsigned) {

    boolean reachesTable() {
        return chosen.filter(Endpoint::inTable).isPresent();
    }

    @Override
    public String toString() {
        return method + " " + path + " fits "
                + fitting.stream().map(Endpoint::name).toList() + ", best "
                + chosen.map(Endpoint::name).orElse("none");
    }
}

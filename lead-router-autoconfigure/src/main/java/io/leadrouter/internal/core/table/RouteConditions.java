package io.leadrouter.internal.core.table;

import io.leadrouter.internal.core.template.RouteTemplate;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/**
 * What a request must meet besides its path. Empty and null accept anything.
 *
 * @param params Spring's expressions: {@code a}, {@code !a}, {@code a=1} and {@code a!=1}; {@code headers} likewise
 * @param version an API version, such as {@code 1.2}, or {@code 1.2+} for that and all later ones
 */
public record RouteConditions(
        Set<String> methods,
        @Nullable RouteTemplate host,
        @Nullable String scheme,
        List<String> consumes,
        List<String> produces,
        List<String> params,
        List<String> headers,
        @Nullable String version) {

    public static final RouteConditions NONE = ofMethods(Set.of());

    public static RouteConditions ofMethods(Set<String> methods) {
        return new RouteConditions(methods, null, null, List.of(), List.of(), List.of(), List.of(), null);
    }

    public RouteConditions withMethods(Set<String> others) {
        return new RouteConditions(others, host, scheme, consumes, produces, params, headers, version);
    }

    /**
     * Whether a request can fail these conditions and still meet those of a later route, by its media types,
     * parameters, headers or version.
     */
    public boolean mayPassOnTo(RouteConditions later) {
        return (!consumes.isEmpty()
                        && !consumes.containsAll(later.consumes.isEmpty() ? List.of("*/*") : later.consumes))
                || (!produces.isEmpty()
                        && !produces.containsAll(later.produces.isEmpty() ? List.of("*/*") : later.produces))
                || !later.params.containsAll(params)
                || !later.headers.containsAll(headers)
                || (version != null && !version.equals(later.version));
    }

    /** Whether they equal {@link #ofMethods}. A record's own {@code equals} takes a cold JVM many milliseconds to set up. */
    public boolean hasOnlyMethods() {
        return host == null && scheme == null && !negotiates();
    }

    /** Whether these conditions depend on more than a request's method and address. */
    public boolean negotiates() {
        return !consumes.isEmpty() || !produces.isEmpty() || !params.isEmpty() || !headers.isEmpty() || version != null;
    }

    /**
     * Describes the conditions other than method, host and scheme, as in {@code params [a=1], produces [text/html]};
     * empty if there are none.
     */
    public String describe() {
        StringJoiner text = new StringJoiner(", ");
        List<List<String>> lists = List.of(params, headers, consumes, produces);
        for (int i = 0; i < lists.size(); i++) {
            if (!lists.get(i).isEmpty()) {
                text.add(
                        List.of("params ", "headers ", "consumes ", "produces ").get(i) + lists.get(i));
            }
        }
        return (version == null ? text : text.add("version " + version)).toString();
    }

    /**
     * Whether the request's {@code Accept} header or API version, and not the order, chooses between a route with these
     * conditions and a later one that reads the path alike.
     */
    public boolean isNegotiatedWith(RouteConditions later) {
        return (!produces.isEmpty() || version != null)
                && Objects.equals(Objects.toString(host, ""), Objects.toString(later.host, ""))
                && later.params.containsAll(params)
                && later.headers.containsAll(headers);
    }
}

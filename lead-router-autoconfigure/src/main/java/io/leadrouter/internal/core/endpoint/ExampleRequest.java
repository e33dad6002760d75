package io.leadrouter.internal.core.endpoint;

import io.leadrouter.internal.core.table.RouteConditions;
import io.leadrouter.internal.core.url.QueryString;
import io.leadrouter.internal.core.url.RequestAddress;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;

/** A request, as far as it decides who answers it. It lacks the inputs that are not listed. */
public record ExampleRequest(String method, RequestAddress address, Map<RequestInput, String> inputs) {

    /** A media type that no mapping names. */
    public static final String OTHER_TYPE = "x-other/x-other";

    /** What a browser adds to the types that it names in {@code Accept}. */
    public static final String OR_ANY_TYPE = ", */*;q=0.8";

    /** A request with a query and nothing else. As in Spring, the first value of a parameter counts. */
    public static ExampleRequest of(String method, RequestAddress address, QueryString query) {
        Map<RequestInput, String> inputs = new LinkedHashMap<>();
        query.pairs().forEach(pair -> inputs.putIfAbsent(RequestInput.parameter(pair.name()), pair.value()));
        return new ExampleRequest(method, address, inputs);
    }

    /** Also with what a client of a mapping sends, as far as this request lacks it. */
    public ExampleRequest meantFor(RouteConditions conditions) {
        Map<RequestInput, String> all = RequestInput.demandedBy(conditions);
        all.putAll(inputs);
        return new ExampleRequest(method, address, all);
    }

    public ExampleRequest with(RequestInput input, String value) {
        Map<RequestInput, String> all = new LinkedHashMap<>(inputs);
        all.put(input, value);
        return new ExampleRequest(method, address, all);
    }

    public ExampleRequest at(RequestAddress other) {
        return new ExampleRequest(method, other, inputs);
    }

    /** Returns the request with a decoded prefix before its path. */
    public ExampleRequest below(String prefix) {
        return at(address.withPath(address.path().below(prefix)));
    }

    public QueryString query() {
        return new QueryString(inputs.entrySet().stream()
                .filter(input -> input.getKey().kind() == RequestInput.Kind.PARAMETER)
                .map(input -> new QueryString.Pair(input.getKey().name(), input.getValue()))
                .toList());
    }

    /** The path and the query; a full URL where the host or the scheme matters. */
    public String url() {
        String origin = address.host() == null && address.scheme() == null
                ? ""
                : Objects.requireNonNullElse(address.scheme(), "https") + "://"
                        + Objects.requireNonNullElse(address.host(), "localhost");
        return origin + address.path().encoded() + query().encoded();
    }

    /** Such as {@code GET /posts/1?full=x (accept: text/html)}. */
    @Override
    public String toString() {
        String others = inputs.entrySet().stream()
                .filter(input -> input.getKey().kind() != RequestInput.Kind.PARAMETER)
                .map(input -> input.getKey().show(input.getValue()))
                .collect(Collectors.joining(", "));
        return method + " " + url() + (others.isEmpty() ? "" : " (" + others + ")");
    }
}

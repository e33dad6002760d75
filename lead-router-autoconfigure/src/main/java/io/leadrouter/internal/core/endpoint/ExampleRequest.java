package io.leadrouter.internal.core.endpoint;

import io.leadrouter.internal.core.url.QueryString;
import io.leadrouter.internal.core.url.RequestAddress;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;

/** A request, as far as it decides who answers it. It lacks the inputs that are not listed. */
public record ExampleRequest(String method, RequestAddress address, Map<RequestInput, String> inputs) {

    /** The path and the query; a full URL where the host or the scheme matters. */
    public String url() {
        List<QueryString.Pair> query = inputs.entrySet().stream()
                .filter(input -> input.getKey().kind() == RequestInput.Kind.PARAMETER)
                .map(input -> new QueryString.Pair(input.getKey().name(), input.getValue()))
                .toList();
        String origin = address.host() == null && address.scheme() == null
                ? ""
                : Objects.requireNonNullElse(address.scheme(), "https") + "://"
                        + Objects.requireNonNullElse(address.host(), "localhost");
        return origin + address.path().encoded() + new QueryString(query).encoded();
    }

    /** Such as {@code GET /posts/1?full=x (accept: text/html)}. */
    @Override
    public String toString() {
        String others = inputs.entrySet().stream()
                .filter(input -> input.getKey().kind() != RequestInput.Kind.PARAMETER)
                .map(input -> input.getKey().name() + ": " + input.getValue())
                .collect(Collectors.joining(", "));
        return method + " " + url() + (others.isEmpty() ? "" : " (" + others + ")");
    }
}

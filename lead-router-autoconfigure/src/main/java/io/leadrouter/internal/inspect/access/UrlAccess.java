package io.leadrouter.internal.inspect.access;

import io.leadrouter.internal.core.endpoint.Endpoint;
import io.leadrouter.internal.core.endpoint.ExampleRequest;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * Who may send some of an endpoint's requests, which all fall under the same rules.
 *
 * @param request an example. Its path starts as the endpoint's does.
 * @param patterns those of the rules that its path fits
 */
public record UrlAccess(Endpoint endpoint, ExampleRequest request, List<RulePattern> patterns, Access access) {

    /** Returns the one access of some requests, or each with an example, as in {@code ROLE_ADMIN (GET /a); anyone (HEAD /a)}. */
    public static String describe(List<UrlAccess> all) {
        Map<String, UrlAccess> distinct = new LinkedHashMap<>();
        all.forEach(one -> distinct.putIfAbsent(one.access().toString(), one));
        return distinct.size() == 1
                ? distinct.keySet().iterator().next()
                : distinct.values().stream()
                        .map(one -> one.access() + " (" + one.example() + ")")
                        .collect(Collectors.joining("; "));
    }

    public UrlAccess with(Access other) {
        return new UrlAccess(endpoint, request, patterns, other);
    }

    /** Such as {@code GET /posts/1}. */
    public String example() {
        return request.method() + " " + request.url();
    }
}

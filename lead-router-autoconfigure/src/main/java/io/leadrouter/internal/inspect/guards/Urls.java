package io.leadrouter.internal.inspect.guards;

import io.leadrouter.internal.core.endpoint.Endpoint;
import io.leadrouter.internal.core.endpoint.Endpoints;
import io.leadrouter.internal.core.endpoint.ExampleRequest;
import io.leadrouter.internal.core.link.LinkContext;
import io.leadrouter.internal.core.template.RouteTemplate;
import io.leadrouter.internal.core.template.TemplatePart;
import io.leadrouter.internal.core.template.TemplateParts;
import io.leadrouter.internal.core.url.DecodedPath;
import io.leadrouter.internal.core.url.RequestAddress;
import io.leadrouter.internal.inspect.access.AccessTable;
import io.leadrouter.internal.inspect.access.ApplicationAccess;
import io.leadrouter.internal.inspect.access.UrlAccess;
import io.leadrouter.internal.inspect.analysis.SampleAddresses;
import io.leadrouter.internal.inspect.inputs.ActionInputReader;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.util.ObjectUtils;
import org.springframework.util.StringUtils;

/** Makes up the URLs that a check compares, and asks about them. */
record Urls(ApplicationAccess application, Endpoints endpoints, LinkContext links) {
    AccessTable near(List<Endpoint> some) {
        return AccessTable.near(some.stream().map(Endpoint::path).toList(), application, endpoints, links, List.of());
    }

    /** HEAD is left out: a rule for GET never covers it, which is Spring's own behaviour. */
    static List<UrlAccess> of(Endpoint endpoint, AccessTable table) {
        return table.of(endpoint).stream()
                .filter(url -> !url.request().method().equals("HEAD"))
                .toList();
    }

    /** Returns the access of a request like a given one at another path; null unless the endpoint answers there. */
    @Nullable
    UrlAccess at(Endpoint endpoint, String path, ExampleRequest like) {
        RouteTemplate host = endpoint.conditions().host();
        RequestAddress address = host == null
                        || (like.address().host() != null
                                && host.read(DecodedPath.plain(like.address().host())) != null)
                ? like.address()
                : new SampleAddresses().of(endpoint.path(), endpoint.conditions());
        RequestAddress at = new RequestAddress(endpoint.route().scheme(), address.host(), DecodedPath.plain(path));
        ExampleRequest request = like.at(at).meantFor(endpoint.conditions());
        Endpoint winner = endpoints
                .select(
                        request,
                        other -> other.equals(endpoint) || other.dependsOn().isEmpty())
                .winner();
        return endpoint.equals(winner)
                ? new UrlAccess(endpoint, request, List.of(), application.accessOf(endpoint, request))
                : null;
    }

    /** Returns the URL with only that part of its access which a changed path can leave behind. */
    UrlAccess byPath(UrlAccess url) {
        return url.with(application.demandedByPath(url.request(), url.access()));
    }

    /** Returns a value for each variable of an endpoint's path. */
    Map<String, Object> samplesOf(Endpoint endpoint, ActionInputReader inputs) {
        return valuesOf(
                endpoint.path(),
                SampleAddresses.of(endpoint, inputs.of(endpoint.route())).path());
    }

    /** Returns the values that a template reads from a path; none if it does not match. */
    static Map<String, Object> valuesOf(RouteTemplate template, DecodedPath path) {
        Map<String, Object> values = new HashMap<>();
        @Nullable Object[] read = template.read(path);
        for (int i = 0; read != null && i < read.length; i++) {
            Object value = read[i];
            if (value != null && !ObjectUtils.isEmpty(value)) {
                values.put(template.slots().get(i).name(), value);
            }
        }
        return values;
    }

    /** Writes a decoded path. It has each optional part that one of the values stands in. */
    static String fill(List<TemplatePart> parts, Map<String, Object> values) {
        String path = write(parts, values);
        return path.startsWith("/") ? path : "/" + path;
    }

    private static String write(List<TemplatePart> parts, Map<String, Object> values) {
        StringBuilder path = new StringBuilder();
        for (TemplatePart part : parts) {
            if (part instanceof TemplatePart.Literal literal) {
                path.append(literal.text());
            } else if (part instanceof TemplatePart.Variable variable) {
                Object value = values.getOrDefault(variable.name(), "");
                path.append(
                        value instanceof List<?> items ? StringUtils.collectionToDelimitedString(items, "/") : value);
            } else if (part instanceof TemplatePart.Group group
                    && TemplateParts.variables(group.parts()).stream()
                            .anyMatch(variable -> values.containsKey(variable.name()))) {
                path.append(write(group.parts(), values));
            }
        }
        return path.toString();
    }
}

package io.leadrouter.internal.tools.lock;

import io.leadrouter.internal.core.endpoint.Endpoint;
import io.leadrouter.internal.core.endpoint.SpringPatternConverter;
import io.leadrouter.internal.core.template.RouteTemplate;
import io.leadrouter.internal.core.url.DecodedPath;
import io.leadrouter.internal.core.url.RequestAddress;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The values that endpoints get from addresses, each as a list of texts. */
final class ParameterValues {

    private ParameterValues() {}

    /** With defaults and fixed parameters. Only a regex beyond automata can refuse an example; its variables then have no value. */
    static Map<String, List<String>> of(Endpoint endpoint, RequestAddress address) {
        Map<String, List<String>> values = new LinkedHashMap<>();
        endpoint.route().defaults().forEach((name, value) -> values.put(name, texts(value)));
        read(endpoint.path(), address.path(), values);
        RouteTemplate host = endpoint.conditions().host();
        if (host != null && address.host() != null) {
            read(host, DecodedPath.plain(address.host()), values);
        }
        values.keySet().removeIf(name -> isWildcard(endpoint, name));
        return values;
    }

    private static void read(RouteTemplate template, DecodedPath subject, Map<String, List<String>> values) {
        @Nullable Object[] read = template.slots().isEmpty() ? null : template.read(subject);
        for (int i = 0; read != null && i < read.length; i++) {
            Object value = read[i];
            if (value != null) {
                values.put(template.slots().get(i).name(), texts(value));
            }
        }
    }

    static List<String> texts(Object value) {
        return value instanceof List<?> items
                ? items.stream().map(Object::toString).toList()
                : List.of(value.toString());
    }

    static boolean isWildcard(Endpoint endpoint, String name) {
        return endpoint.kind() != Endpoint.Kind.ROUTE
                && name.startsWith(SpringPatternConverter.WILDCARD)
                && !endpoint.pattern().contains(name);
    }

    /** Whether a parameter of one endpoint may be another's: it has that name, or neither knows the other's name, as after a renaming. */
    static boolean correspond(Endpoint was, String oldName, Endpoint is, String newName) {
        return oldName.equals(newName)
                || (is.route().positionOf(oldName) < 0 && was.route().positionOf(newName) < 0);
    }

    /** The new values that no old one accounts for; null if an old one is lost or changed. */
    static @Nullable Map<String, List<String>> gained(
            Endpoint was, Map<String, List<String>> old, Endpoint is, Map<String, List<String>> now) {
        Map<String, List<String>> left = new LinkedHashMap<>(now);
        for (Map.Entry<String, List<String>> value : old.entrySet()) {
            Optional<String> heir = left.keySet().stream()
                    .filter(name -> now.containsKey(value.getKey())
                            ? name.equals(value.getKey())
                            : !old.containsKey(name) && correspond(was, value.getKey(), is, name))
                    .filter(name -> value.getValue().equals(left.get(name)))
                    .findFirst();
            if (heir.isEmpty()) {
                return null;
            }
            left.remove(heir.get());
        }
        return left;
    }

    static String describe(Map<String, List<String>> values) {
        return values.isEmpty()
                ? "no values"
                : values.entrySet().stream()
                        .map(value -> value.getKey() + "="
                                + (value.getValue().size() == 1
                                        ? value.getValue().get(0)
                                        : value.getValue()))
                        .collect(Collectors.joining(", "));
    }
}

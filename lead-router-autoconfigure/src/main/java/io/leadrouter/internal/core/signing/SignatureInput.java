package io.leadrouter.internal.core.signing;

import io.leadrouter.internal.core.table.TableRoute;
import io.leadrouter.internal.core.template.RouteTemplate;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The bytes that tie a signature or a seal to its route. They are part of each format, so they must stay as they are. */
final class SignatureInput {

    private SignatureInput() {}

    /** A route's identity and further fields, each after its length, so that no two lists give the same bytes. */
    static byte[] of(TableRoute route, List<String> fields) {
        RouteTemplate host = route.conditions().host();
        List<String> identity = List.of(
                Objects.toString(route.name(), ""),
                host == null ? "" : host.withoutRegexes(),
                route.path().withoutRegexes());
        return Stream.concat(identity.stream(), fields.stream())
                .map(field -> field.getBytes(StandardCharsets.UTF_8).length + ":" + field)
                .collect(Collectors.joining())
                .getBytes(StandardCharsets.UTF_8);
    }
}

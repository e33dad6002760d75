package io.leadrouter.internal.core.match;

import io.leadrouter.ParamCodec;
import io.leadrouter.internal.core.regex.VariableRegex;
import io.leadrouter.internal.core.signing.ValueSealer;
import io.leadrouter.internal.core.table.RouteOptions;
import io.leadrouter.internal.core.table.TableRoute;
import io.leadrouter.internal.core.url.QueryString;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Turns the text of a URL into an action's parameters: seals are opened, then codecs run, then the resolver. */
final class ParameterDecoder {

    private final ValueSealer sealer;

    ParameterDecoder(ValueSealer sealer) {
        this.sealer = sealer;
    }

    /** Returns null if a step declines, after telling {@code declined} why. */
    @Nullable
    MatchResult convert(TableRoute route, Map<String, Object> read, QueryString query, Consumer<String> declined) {
        RouteOptions options = route.options();
        Map<String, Object> written = open(route, read, query, declined);
        if (written == null) {
            return null;
        }
        Map<String, Object> params = new LinkedHashMap<>(written);
        for (ParamCodec codec : options.codecs().values()) {
            Object text = params.get(codec.name());
            if (text != null && params.compute(codec.name(), (name, value) -> decode(codec, text)) == null) {
                declined.accept("the codec of " + codec.name() + " declined \"" + text + "\"");
                return null;
            }
        }
        if (options.resolver() != null) {
            Optional<Map<String, Object>> resolved =
                    options.resolver().resolve(Collections.unmodifiableMap(new LinkedHashMap<>(params)));
            if (resolved.isEmpty()) {
                declined.accept("the resolver declined " + params);
                return null;
            }
            params.putAll(resolved.get());
            params.values().removeIf(Objects::isNull);
        }
        return new MatchResult(
                route, Collections.unmodifiableMap(written), Collections.unmodifiableMap(params), null, Set.of());
    }

    /** The values with their seals opened; null if one does not match its regex. */
    @Nullable
    Map<String, Object> open(TableRoute route, Map<String, Object> read, QueryString query, Consumer<String> declined) {
        Map<String, Object> written = new LinkedHashMap<>(read);
        for (Map.Entry<String, Optional<VariableRegex>> sealed :
                route.options().sealed().entrySet()) {
            if (!open(route, sealed.getKey(), sealed.getValue().orElse(null), written, query)) {
                declined.accept("the sealed value of " + sealed.getKey() + " does not match its regex");
                return null;
            }
        }
        return written;
    }

    private boolean open(
            TableRoute route,
            String name,
            @Nullable VariableRegex regex,
            Map<String, Object> written,
            QueryString query) {
        int position = route.positionOf(name);
        Object value = position >= 0 ? written.get(name) : query.values(name);
        if (value == null || value.equals(position >= 0 ? route.defaultAt(position) : List.of())) {
            return true;
        }
        List<?> tokens = value instanceof List<?> list ? list : List.of(value);
        List<String> opened = tokens.stream()
                .map(token -> sealer.open(route, name, token.toString()))
                .toList();
        boolean single = position >= 0 ? value instanceof String : opened.size() == 1;
        written.put(name, single ? opened.get(0) : opened);
        return regex == null || opened.stream().allMatch(regex::matches);
    }

    private static @Nullable Object decode(ParamCodec codec, Object text) {
        if (!(text instanceof List<?> items)) {
            return codec.decode(text.toString()).orElse(null);
        }
        List<Object> decoded = items.stream()
                .flatMap(item -> codec.decode(item.toString()).stream())
                .toList();
        return decoded.size() == items.size() ? decoded : null;
    }
}

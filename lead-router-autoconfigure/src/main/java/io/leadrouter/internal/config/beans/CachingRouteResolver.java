package io.leadrouter.internal.config.beans;

import io.leadrouter.RouteResolver;
import io.leadrouter.internal.core.table.NamedResolver;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.springframework.cache.Cache;
import org.springframework.cache.interceptor.SimpleKey;

/**
 * Keeps a resolver's answers in a Spring cache. A route that falls through gives mostly refusals, so those are kept too. Any
 * client can cause new ones, so they share a fixed number of entries, each of which holds the key that was refused last.
 */
public record CachingRouteResolver(RouteResolver resolver, String id, Supplier<Cache> cache)
        implements RouteResolver, NamedResolver {

    private static final int REFUSAL_ENTRIES = 256;
    private static final int MAX_REFUSED_LENGTH = 256;

    @Override
    public String resolverName() {
        return NamedResolver.nameOf(resolver);
    }

    @Override
    public Optional<Map<String, Object>> resolve(Map<String, Object> params) {
        return answer("resolve", params, resolver::resolve);
    }

    @Override
    public Optional<Map<String, Object>> reverse(Map<String, Object> params) {
        return answer("reverse", params, resolver::reverse);
    }

    private Optional<Map<String, Object>> answer(
            String direction,
            Map<String, Object> params,
            Function<Map<String, Object>, Optional<Map<String, Object>>> ask) {
        // Some caches key by toString(). The key includes the values' lengths, so that no URL can forge another's key.
        Map<String, Object> sorted = new TreeMap<>(params);
        String lengths = sorted.values().stream()
                .map(value -> String.valueOf(value).length() + "")
                .collect(Collectors.joining("."));
        SimpleKey key = new SimpleKey(id, direction, lengths, sorted);
        Cache.ValueWrapper kept = cache.get().get(key);
        Object known = kept == null ? null : kept.get();
        if (known instanceof Map<?, ?> map) {
            Map<String, Object> copy = new LinkedHashMap<>();
            map.forEach((name, value) -> copy.put(name.toString(), value));
            return Optional.of(copy);
        }
        SimpleKey refusals = new SimpleKey(id, direction, Math.floorMod(key.hashCode(), REFUSAL_ENTRIES));
        Cache.ValueWrapper refused = cache.get().get(refusals);
        if (refused != null && key.equals(refused.get())) {
            return Optional.empty();
        }
        Optional<Map<String, Object>> answer = ask.apply(params);
        if (answer.isPresent()) {
            cache.get().put(key, new LinkedHashMap<>(answer.get()));
        } else if (sorted.toString().length() <= MAX_REFUSED_LENGTH) {
            cache.get().put(refusals, key);
        }
        return answer;
    }
}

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

/** Keeps a resolver's answers in a Spring cache. Refusals are kept too: a route that falls through gives mostly those. */
public record CachingRouteResolver(RouteResolver resolver, String id, Supplier<Cache> cache)
        implements RouteResolver, NamedResolver {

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
        if (known != null) {
            return Optional.empty();
        }
        Optional<Map<String, Object>> answer = ask.apply(params);
        cache.get().put(key, answer.<Object>map(LinkedHashMap::new).orElse(false));
        return answer;
    }
}

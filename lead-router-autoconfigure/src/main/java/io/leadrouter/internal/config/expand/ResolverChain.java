package io.leadrouter.internal.config.expand;

import io.leadrouter.RouteResolver;
import io.leadrouter.internal.core.table.NamedResolver;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.springframework.beans.BeanUtils;

/** The resolvers of a route and of the groups around it. The outer one resolves first, and reverses last. */
record ResolverChain(RouteResolver outer, RouteResolver inner) implements RouteResolver, NamedResolver {

    @Override
    public Optional<Map<String, Object>> resolve(Map<String, Object> params) {
        return outer.resolve(params)
                .map(first -> merged(params, first))
                .flatMap(known -> inner.resolve(known).map(second -> merged(known, second)));
    }

    private static Map<String, Object> merged(Map<String, Object> earlier, Map<String, Object> later) {
        Map<String, Object> all = new LinkedHashMap<>(earlier);
        all.putAll(later);
        return Collections.unmodifiableMap(all);
    }

    /** Either may answer with its own variables alone, so both see all values. One that either has used up stays out of the link. */
    @Override
    public Optional<Map<String, Object>> reverse(Map<String, Object> params) {
        return inner.reverse(params)
                .flatMap(first -> outer.reverse(merged(params, first)).map(second -> {
                    Map<String, Object> answer = new LinkedHashMap<>(first);
                    answer.keySet()
                            .removeIf(name -> !second.containsKey(name)
                                    && Objects.equals(first.get(name), params.get(name))
                                    && !BeanUtils.isSimpleProperty(Objects.requireNonNullElse(first.get(name), "")
                                            .getClass()));
                    second.forEach((name, value) -> {
                        if (first.containsKey(name) || !Objects.equals(value, params.get(name))) {
                            answer.put(name, value);
                        }
                    });
                    return answer;
                }));
    }

    @Override
    public String resolverName() {
        return NamedResolver.nameOf(outer) + "," + NamedResolver.nameOf(inner);
    }
}

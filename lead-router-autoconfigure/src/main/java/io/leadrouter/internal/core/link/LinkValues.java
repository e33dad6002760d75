package io.leadrouter.internal.core.link;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.util.ObjectUtils;

/**
 * All that a link is made from.
 *
 * @param formMethod that of the form whose action the link is, if it is one
 */
record LinkValues(
        String target,
        Map<String, ?> params,
        Map<String, ?> query,
        @Nullable String fragment,
        @Nullable Duration lifetime,
        @Nullable String formMethod) {

    LinkValues(String target, Map<String, ?> params) {
        this(target, params, Map.of(), null, null, null);
    }

    LinkValues withParams(Map<String, ?> added) {
        return new LinkValues(target, plus(params, added), query, fragment, lifetime, formMethod);
    }

    LinkValues withQuery(Map<String, ?> added) {
        return new LinkValues(target, params, plus(query, added), fragment, lifetime, formMethod);
    }

    LinkValues withFragment(String other) {
        return new LinkValues(target, params, query, other, lifetime, formMethod);
    }

    LinkValues withLifetime(Duration other) {
        return new LinkValues(target, params, query, fragment, other, formMethod);
    }

    LinkValues withFormMethod(String other) {
        return new LinkValues(target, params, query, fragment, lifetime, other);
    }

    private static Map<String, ?> plus(Map<String, ?> old, Map<String, ?> added) {
        Map<String, @Nullable Object> all = new LinkedHashMap<>(old);
        added.forEach((name, value) -> all.put(name, copy(value)));
        return all;
    }

    /** So that the caller's later changes to a collection or an array do not reach the link. */
    private static @Nullable Object copy(@Nullable Object value) {
        if (value instanceof Collection<?> items) {
            return new ArrayList<>(items);
        }
        return ObjectUtils.isArray(value)
                ? Arrays.asList(ObjectUtils.toObjectArray(value).clone())
                : value;
    }

    boolean hasOnlyParams() {
        return query.isEmpty() && fragment == null && lifetime == null && formMethod == null;
    }

    boolean isCurrentPage() {
        return target.equals(".");
    }
}

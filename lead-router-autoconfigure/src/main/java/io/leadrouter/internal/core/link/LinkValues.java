package io.leadrouter.internal.core.link;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.util.ObjectUtils;

/**
 * All that a link is made from.
 *
 * @param sources the objects whose properties fill variables, the last first
 * @param locales those of the reader, the preferred first. They come before the locale that the link would inherit.
 * @param withoutQuery the parameters that stay out of the query; null unless the link has dropped its query
 */
record LinkValues(
        String target,
        Map<String, ?> params,
        List<Object> sources,
        Map<String, ?> query,
        @Nullable String fragment,
        @Nullable Duration lifetime,
        @Nullable LinkOrigin origin,
        FormSubmission submission,
        List<Locale> locales,
        @Nullable Set<String> withoutQuery) {
    LinkValues(String target, Map<String, ?> params) {
        this(target, params, List.of(), Map.of(), null, null, null, FormSubmission.UNKNOWN, List.of(), null);
    }

    LinkValues withParams(Map<String, ?> added) {
        Set<String> dropped = withoutQuery == null
                ? null
                : withoutQuery.stream().filter(name -> !added.containsKey(name)).collect(Collectors.toSet());
        return new LinkValues(
                target, plus(params, added), sources, query, fragment, lifetime, origin, submission, locales, dropped);
    }

    LinkValues droppingQuery() {
        return new LinkValues(
                target, params, sources, Map.of(), fragment, lifetime, origin, submission, locales, params.keySet());
    }

    LinkValues withOnlyParams(Map<String, ?> others) {
        return new LinkValues(
                target, others, List.of(), query, fragment, lifetime, origin, submission, locales, withoutQuery);
    }

    LinkValues withSource(Object added) {
        return new LinkValues(
                target,
                params,
                Stream.concat(Stream.of(added), sources.stream()).toList(),
                query,
                fragment,
                lifetime,
                origin,
                submission,
                locales,
                withoutQuery);
    }

    LinkValues withQuery(Map<String, ?> added) {
        return new LinkValues(
                target,
                params,
                sources,
                plus(query, added),
                fragment,
                lifetime,
                origin,
                submission,
                locales,
                withoutQuery);
    }

    LinkValues withFragment(String other) {
        return new LinkValues(
                target, params, sources, query, other, lifetime, origin, submission, locales, withoutQuery);
    }

    LinkValues withLifetime(Duration other) {
        return new LinkValues(
                target, params, sources, query, fragment, other, origin, submission, locales, withoutQuery);
    }

    LinkValues withOrigin(LinkOrigin other) {
        return new LinkValues(
                target, params, sources, query, fragment, lifetime, other, submission, locales, withoutQuery);
    }

    LinkValues withSubmission(FormSubmission other) {
        return new LinkValues(target, params, sources, query, fragment, lifetime, origin, other, locales, withoutQuery);
    }

    LinkValues withLocales(List<Locale> others) {
        return new LinkValues(
                target, params, sources, query, fragment, lifetime, origin, submission, others, withoutQuery);
    }

    private static Map<String, ?> plus(Map<String, ?> old, Map<String, ?> added) {
        Map<String, @Nullable Object> all = new LinkedHashMap<>(old);
        added.forEach((name, value) -> all.put(name, copy(value)));
        return all;
    }

    /** Copies a collection or an array, so that the caller's later changes do not reach the link. */
    private static @Nullable Object copy(@Nullable Object value) {
        if (value instanceof Collection<?> items) {
            return new ArrayList<>(items);
        }
        return ObjectUtils.isArray(value)
                ? Arrays.asList(ObjectUtils.toObjectArray(value).clone())
                : value;
    }

    /** Whether the link mentions a parameter, even with a null value. */
    boolean names(String name) {
        return params.containsKey(name)
                || query.containsKey(name)
                || submission.supplied().contains(name);
    }

    boolean hasOnlyParamsAndQuery() {
        return sources.isEmpty()
                && withoutQuery == null
                && locales.isEmpty()
                && fragment == null
                && lifetime == null
                && origin == null
                && submission.method() == null
                && submission.redirected() == null
                && submission.supplied().isEmpty();
    }

    boolean isCurrentPage() {
        return target.equals(".");
    }
}

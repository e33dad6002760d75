package io.leadrouter.internal.inspect.access;

import io.leadrouter.internal.core.reflect.PrivateMember;
import io.leadrouter.internal.core.table.Libraries;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.aopalliance.intercept.MethodInvocation;
import org.jspecify.annotations.Nullable;
import org.springframework.security.web.util.matcher.AnyRequestMatcher;
import org.springframework.security.web.util.matcher.RequestMatcher;
import org.springframework.security.web.util.matcher.RequestMatcherEntry;

/** Reads the rules of {@code authorizeRequests()} and {@code @EnableGlobalMethodSecurity}, whose classes Spring Security 7 has dropped. */
final class LegacyRules {

    /** What such a rule says, as text. */
    record Attributes(String text) {
        static Attributes of(@Nullable Object attributes) {
            return new Attributes(String.valueOf(attributes).replaceAll("@[0-9a-f]+\\b", ""));
        }
    }

    private LegacyRules() {}

    private static @Nullable Object sourceOf(Object interceptor) {
        return Internals.call(interceptor, "getSecurityMetadataSource", new Class<?>[0]);
    }

    /** Returns null for anything but a {@code FilterSecurityInterceptor} with Spring's own table. */
    static @Nullable List<RequestMatcherEntry<?>> ofFilter(Object filter) {
        Object source = Internals.is(filter, "FilterSecurityInterceptor") ? sourceOf(filter) : null;
        if (source == null || !Libraries.contain(source.getClass())) {
            return null;
        }
        List<RequestMatcherEntry<?>> rules = new ArrayList<>();
        for (Object field : PrivateMember.fieldsOf(source).values()) {
            if (field instanceof Map<?, ?> table) {
                table.forEach((matcher, attributes) ->
                        rules.add(new RequestMatcherEntry<>((RequestMatcher) matcher, Attributes.of(attributes))));
            }
        }
        rules.add(new RequestMatcherEntry<>(AnyRequestMatcher.INSTANCE, Attributes.of(List.of())));
        return rules;
    }

    /** Returns null for anything but a {@code MethodSecurityInterceptor}. */
    static @Nullable Attributes ofMethod(Object advice, MethodInvocation call) {
        return Internals.is(advice, "MethodSecurityInterceptor")
                ? Attributes.of(Internals.call(sourceOf(advice), "getAttributes", new Class<?>[] {Object.class}, call))
                : null;
    }
}

package io.leadrouter.internal.inspect.access;

import io.leadrouter.internal.core.reflect.PrivateMember;
import io.leadrouter.internal.core.table.Libraries;
import io.leadrouter.internal.mvc.security.NamedRouteMatchers;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.springframework.security.web.util.matcher.AndRequestMatcher;
import org.springframework.security.web.util.matcher.NegatedRequestMatcher;
import org.springframework.security.web.util.matcher.OrRequestMatcher;
import org.springframework.security.web.util.matcher.RegexRequestMatcher;
import org.springframework.security.web.util.matcher.RequestMatcher;

/** Asks the {@code RequestMatcher}s of security rules, and tells where their answer holds for one example only. Thread-safe. */
final class RuleMatchers {

    /** These go by the path and the method alone, although they let Spring MVC's mappings look at the whole request. */
    private static final List<String> ASK_THE_MAPPINGS =
            List.of("MvcRequestMatcher", "DeferredRequestMatcher", "DispatcherServletDelegatingRequestMatcher");

    private final Map<RequestMatcher, Boolean> exact = Collections.synchronizedMap(new IdentityHashMap<>());

    /**
     * Returns {@link Access#ANYONE} if it matches, {@link Access#NOBODY} if it does not, and else the custom rule that decides.
     *
     * @param standsForOthers whether the request is an example of many paths
     */
    Access ask(RequestMatcher matcher, AskedRequest request, boolean standsForOthers) {
        List<RequestMatcher> parts = matcher instanceof OrRequestMatcher
                        || matcher instanceof AndRequestMatcher
                        || matcher instanceof NegatedRequestMatcher
                ? partsOf(matcher)
                : List.of();
        if (!parts.isEmpty()) {
            List<Access> answers = parts.stream()
                    .map(part -> ask(part, request, standsForOthers))
                    .toList();
            if (matcher instanceof NegatedRequestMatcher) {
                return answers.get(0).negate();
            }
            return matcher instanceof OrRequestMatcher ? Access.anyOf(answers) : Access.allOf(answers);
        }
        request.takeUnknownRead();
        boolean matches;
        try {
            matches = matcher.matches(request);
        } catch (RuntimeException needsARealRequest) {
            return Access.custom(Objects.toString(request.takeUnknownRead(), ""), Internals.identity(matcher));
        }
        String unknown = request.takeUnknownRead();
        if (unknown != null && !goesByPath(matcher) && !holdsWithAnyQuery(matcher, request, matches)) {
            return Access.custom(unknown, Internals.identity(matcher));
        }
        if (standsForOthers && !exact.computeIfAbsent(matcher, absent -> collect(matcher, new ArrayList<>()))) {
            return Access.custom("", Internals.identity(matcher));
        }
        return matches ? Access.ANYONE : Access.NOBODY;
    }

    private static boolean goesByPath(RequestMatcher matcher) {
        return matcher.getClass().getEnclosingClass() == NamedRouteMatchers.class
                || ASK_THE_MAPPINGS.stream().anyMatch(name -> Internals.is(matcher, name))
                // It opens a login page only without a query, which is how the page is listed.
                || Internals.is(matcher, "ExactUrlRequestMatcher")
                || isBoots(matcher);
    }

    /** A regex sees the query too: {@code /a} does not take {@code /a?b}, and {@code .*\.css} takes {@code /a?.css}. */
    private static boolean holdsWithAnyQuery(RequestMatcher matcher, AskedRequest request, boolean matches) {
        Pattern regex =
                matcher instanceof RegexRequestMatcher ? PrivateMember.PATTERN.in(matcher, Pattern.class) : null;
        if (regex == null) {
            return false;
        }
        Matcher longer = regex.matcher(request.path() + "?");
        return matches
                ? longer.matches()
                        && regex.matcher(request.path() + "?a=/.&%20").matches()
                : !longer.matches() && !longer.hitEnd();
    }

    /** Such as those for Actuator's endpoints and for static files, which build matchers of paths when they are first asked. */
    private static boolean isBoots(Object matcher) {
        return matcher.getClass().getName().startsWith("org.springframework.boot.");
    }

    /** Adds the patterns in a matcher. Returns false if it may also go by the path in some other way. */
    static boolean collect(RequestMatcher matcher, List<RulePattern> patterns) {
        return collect(matcher, patterns, Collections.newSetFromMap(new IdentityHashMap<>()));
    }

    private static boolean collect(RequestMatcher matcher, List<RulePattern> patterns, Set<RequestMatcher> seen) {
        if (!seen.add(matcher)) {
            return true;
        }
        if (!Libraries.contain(matcher.getClass()) || matcher instanceof SpringSecurityRules.OwnChain) {
            return false;
        }
        boolean exact = true;
        Object pattern = Objects.requireNonNullElseGet(
                PrivateMember.PATTERN.in(matcher, Object.class),
                () -> Objects.toString(PrivateMember.PROCESS_URL.in(matcher, String.class), ""));
        if (!pattern.equals("")) {
            RulePattern parsed = pattern instanceof Pattern regex
                    ? RulePattern.ofRegex(regex.pattern())
                    : RulePattern.ifExact(pattern.toString().replaceFirst("^/?", "/"));
            Optional.ofNullable(parsed).ifPresent(patterns::add);
            boolean anyCase = pattern instanceof Pattern regex
                    ? (regex.flags() & Pattern.CASE_INSENSITIVE) != 0
                    : Boolean.FALSE.equals(PrivateMember.CASE_SENSITIVE.in(matcher, Boolean.class));
            exact = parsed != null && !anyCase;
        }
        for (RequestMatcher part : partsOf(matcher)) {
            exact &= collect(part, patterns, seen);
        }
        return exact;
    }

    private static List<RequestMatcher> partsOf(RequestMatcher matcher) {
        return PrivateMember.fieldsOf(matcher).values().stream()
                .flatMap(value -> {
                    if (value instanceof Map<?, ?> map) {
                        return map.values().stream();
                    }
                    return value instanceof Collection<?> items ? items.stream() : Stream.of(value);
                })
                .filter(RequestMatcher.class::isInstance)
                .map(RequestMatcher.class::cast)
                .toList();
    }
}

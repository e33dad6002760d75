package io.leadrouter.internal.inspect.access;

import io.leadrouter.internal.core.endpoint.Endpoint;
import io.leadrouter.internal.core.reflect.PrivateMember;
import io.leadrouter.internal.core.url.DecodedPath;
import io.leadrouter.internal.mvc.coexistence.HandlerMappingEndpoints;
import jakarta.servlet.Filter;
import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.BiPredicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.context.ApplicationContext;
import org.springframework.security.web.SecurityFilterChain;
import org.springframework.security.web.authentication.AbstractAuthenticationProcessingFilter;
import org.springframework.security.web.authentication.logout.LogoutFilter;
import org.springframework.security.web.authentication.ui.DefaultLoginPageGeneratingFilter;
import org.springframework.security.web.csrf.CsrfFilter;
import org.springframework.security.web.util.matcher.RequestMatcher;

/**
 * The URLs that Spring Security's filters answer themselves, such as those of login and logout. The filters keep their
 * matchers private, and a matcher tells its pattern only in {@code toString()}.
 */
public final class SecurityUrls {

    private static final Pattern DESCRIPTION = Pattern.compile(
            "PathPattern \\[(?:(?<before>[A-Z]+) )?(?<path>/\\S*?)](?=[],]|$)|(?:Ant|Mvc) \\[pattern='(?<quoted>/[^']*)'(?:, (?<after>[A-Z]+))?");

    /** Deep enough for an application's resolver that wraps the default one. */
    private static final int RESOLVER_DEPTH = 2;

    private final List<ServedPattern> patterns = new ArrayList<>();

    private SecurityUrls() {}

    public static List<ServedPattern> of(ListableBeanFactory beans) {
        SecurityUrls urls = new SecurityUrls();
        for (SecurityFilterChain chain : beans.getBeanProvider(SecurityFilterChain.class)) {
            chain.getFilters().forEach(urls::add);
        }
        return urls.patterns;
    }

    /** Returns them as the tools list them. */
    public static List<Endpoint> endpoints(ApplicationContext context) {
        return HandlerMappingEndpoints.ofFilter(
                AccessTable.SECURITY_FILTERS,
                of(context).stream()
                        .filter(ServedPattern::certain)
                        .collect(Collectors.groupingBy(
                                ServedPattern::pattern,
                                Collectors.flatMapping(served -> served.methods().stream(), Collectors.toSet()))));
    }

    /** Returns a test of whether such a filter answers a method at a path that follows the context path. */
    public static BiPredicate<String, DecodedPath> answered(ListableBeanFactory beans) {
        List<ServedPattern> certain =
                of(beans).stream().filter(ServedPattern::certain).toList();
        return (method, path) -> certain.stream()
                .anyMatch(served ->
                        (served.methods().isEmpty() || served.methods().contains(method))
                                && served.path().read(path) != null);
    }

    private void add(Filter filter) {
        String name = filter.getClass().getSimpleName();
        if (filter instanceof DefaultLoginPageGeneratingFilter page && page.getLoginPageUrl() != null) {
            patterns.add(ServedPattern.of(page.getLoginPageUrl(), "GET"));
        } else if (name.startsWith("Saml2")) {
            patterns.add(ServedPattern.of("/saml2/**"));
        } else if (name.equals("OAuth2AuthorizationRequestRedirectFilter")) {
            patterns.add(ServedPattern.of("/oauth2/authorization/*"));
        }
        // The matchers of these two say where they guard, not where they answer.
        if (!(filter instanceof CsrfFilter) && !name.equals("HttpsRedirectFilter")) {
            addMatchers(filter, RESOLVER_DEPTH);
        }
    }

    private void addMatchers(Object owner, int depth) {
        PrivateMember.fieldsOf(owner).forEach((field, value) -> {
            if (RequestMatcher.class.isAssignableFrom(field.getType())) {
                addMatcher(value.toString(), field);
            } else if (depth > 0 && field.getType().getName().endsWith("Resolver")) {
                addMatchers(value, depth - 1);
            }
        });
    }

    private void addMatcher(String description, Field field) {
        boolean answers = field.getDeclaringClass() == LogoutFilter.class
                || field.getDeclaringClass() == AbstractAuthenticationProcessingFilter.class;
        // A route serves what a matcher by name matches.
        boolean understood = description.startsWith("Routes [");
        for (Matcher found = DESCRIPTION.matcher(description); found.find(); understood = true) {
            String path = Objects.requireNonNullElse(found.group("path"), found.group("quoted"));
            String method = found.group("before") != null ? found.group("before") : found.group("after");
            if (answers || !path.equals(ServedPattern.EVERYTHING)) {
                ServedPattern pattern = method == null ? ServedPattern.of(path) : ServedPattern.of(path, method);
                // The matcher of another filter may say where it guards, and not where it answers.
                patterns.add(
                        field.getDeclaringClass().getName().startsWith("org.springframework.security.")
                                ? pattern
                                : pattern.uncertain());
            }
        }
        if (answers && !understood) {
            patterns.add(ServedPattern.of(ServedPattern.EVERYTHING));
        }
    }
}

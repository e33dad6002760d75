package io.leadrouter.it.access;

import jakarta.servlet.Filter;
import jakarta.servlet.http.HttpServletRequest;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import org.springframework.expression.spel.standard.SpelExpressionParser;
import org.springframework.security.authentication.RememberMeAuthenticationToken;
import org.springframework.security.authentication.UsernamePasswordAuthenticationToken;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.core.authority.AuthorityUtils;
import org.springframework.security.core.context.SecurityContextHolder;
import org.springframework.security.web.savedrequest.RequestCacheAwareFilter;

/** A user of the tests, who logs in by a header. */
record Visitor(String login, Set<String> authorities) {

    static final Visitor ANONYMOUS = new Visitor("anonymous", Set.of());

    static Visitor with(String... authorities) {
        return new Visitor("full", Set.of(authorities));
    }

    String header() {
        return "X-User: " + login + "," + String.join(",", authorities);
    }

    /** Sets up a chain without sessions and tokens, in which that header counts. */
    static HttpSecurity loginByHeader(HttpSecurity http) throws Exception {
        Filter login = (request, response, next) -> {
            List<String> words =
                    List.of(Objects.toString(((HttpServletRequest) request).getHeader("X-User"), "anonymous")
                            .split(",", 0));
            var granted = AuthorityUtils.createAuthorityList(words.subList(1, words.size()));
            if (!words.get(0).equals("anonymous")) {
                SecurityContextHolder.getContext()
                        .setAuthentication(
                                words.get(0).equals("full")
                                        ? UsernamePasswordAuthenticationToken.authenticated("ann", "", granted)
                                        : new RememberMeAuthenticationToken("key", "ann", granted));
            }
            next.doFilter(request, response);
        };
        return http.csrf(csrf -> csrf.disable())
                .requestCache(cache -> cache.disable())
                .addFilterBefore(login, RequestCacheAwareFilter.class);
    }

    /** Reads an access as the manual describes it, with the given answer for each custom rule. */
    boolean isAdmittedBy(String access, boolean custom) {
        String expression = Pattern.compile("custom(\\(\\w+\\))?|[\\w-]+")
                .matcher(access)
                .replaceAll(word -> switch (word.group()) {
                    case "and", "or", "not" -> word.group();
                    case "anyone" -> "true";
                    case "nobody" -> "false";
                    case "authenticated" -> String.valueOf(!login.equals("anonymous"));
                    case "fully-authenticated" -> String.valueOf(login.equals("full"));
                    case "anonymous", "remembered" -> String.valueOf(login.equals(word.group()));
                    default ->
                        String.valueOf(word.group().startsWith("custom") ? custom : authorities.contains(word.group()));
                });
        return Boolean.TRUE.equals(
                new SpelExpressionParser().parseExpression(expression).getValue());
    }
}

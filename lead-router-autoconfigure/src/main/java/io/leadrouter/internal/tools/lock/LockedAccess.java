package io.leadrouter.internal.tools.lock;

import io.leadrouter.internal.core.endpoint.ExampleRequest;
import io.leadrouter.internal.core.problem.ProblemException;
import io.leadrouter.internal.core.table.HttpMethods;
import io.leadrouter.internal.core.template.RouteTemplate;
import io.leadrouter.internal.inspect.access.Access;
import io.leadrouter.internal.inspect.access.AccessText;
import io.leadrouter.internal.inspect.access.RulePattern;
import io.leadrouter.internal.inspect.access.UrlAccess;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Who may reach an endpoint, as its line has it. The first rule that fits a request holds. Most lines have just {@code access=TEXT}.
 * Else the key also names methods, a pattern or both, as in {@code access.HEAD} or {@code access./docs/secret/**}.
 *
 * @param rules none where neither Spring Security nor any other guard applies
 */
record LockedAccess(List<Rule> rules) {

    /** @param methods empty for all */
    record Rule(Set<String> methods, @Nullable RulePattern pattern, Access access) {}

    static final LockedAccess NONE = new LockedAccess(List.of());

    private static final Pattern KEY = Pattern.compile("access(?:\\.([A-Z|]+))?(?:\\.([/~].*))?", Pattern.DOTALL);

    /** Takes the entries of one endpoint. */
    static void add(LockLine line, List<UrlAccess> urls) {
        Map<List<Map.Entry<String, Access>>, List<String>> methodsByRules = new LinkedHashMap<>();
        urls.stream()
                .collect(Collectors.groupingBy(
                        url -> url.request().method(), () -> new TreeMap<>(HttpMethods.ORDER), Collectors.toList()))
                .forEach((method, own) -> methodsByRules
                        .computeIfAbsent(rulesOf(own), absent -> new ArrayList<>())
                        .add(method));
        methodsByRules.forEach((rules, methods) -> {
            String key = "access" + (methodsByRules.size() == 1 ? "" : "." + String.join("|", methods));
            rules.forEach(rule -> line.add(
                    key + (rule.getKey().isEmpty() ? "" : "." + rule.getKey()), AccessText.exact(rule.getValue())));
        });
    }

    /** Returns patterns, each with the one access of the paths that it fits and no earlier one does. The last is empty. */
    private static List<Map.Entry<String, Access>> rulesOf(List<UrlAccess> urls) {
        List<Map.Entry<String, Access>> rules = new ArrayList<>();
        List<UrlAccess> left = new ArrayList<>(urls);
        while (accessesOf(left.stream()).size() > 1) {
            String text = left.stream()
                    .flatMap(url -> url.patterns().stream().map(RulePattern::text))
                    .distinct()
                    .sorted()
                    .filter(pattern -> accessesOf(left.stream().filter(url -> fits(url, pattern)))
                                    .size()
                            == 1)
                    .findFirst()
                    .orElse(null);
            if (text == null) {
                // Only two patterns together tell the rest apart.
                rules.add(Map.entry(
                        "", Access.oneOf(accessesOf(left.stream()), List.of()).simplified()));
                return rules;
            }
            rules.add(Map.entry(
                    text,
                    accessesOf(left.stream().filter(url -> fits(url, text))).get(0)));
            left.removeIf(url -> fits(url, text));
        }
        rules.add(Map.entry("", left.get(0).access()));
        return rules;
    }

    private static boolean fits(UrlAccess url, String pattern) {
        return url.patterns().stream().anyMatch(own -> own.text().equals(pattern));
    }

    private static List<Access> accessesOf(Stream<UrlAccess> urls) {
        return urls.map(UrlAccess::access).distinct().toList();
    }

    /**
     * @param prefix what stands before the endpoint's path
     * @throws ProblemException if a field is malformed
     */
    static LockedAccess takeFrom(LockLine line, String prefix) {
        List<Rule> rules = new ArrayList<>(1);
        for (String key : line.keys()) {
            Matcher parts = KEY.matcher(key);
            if (parts.matches()) {
                rules.add(new Rule(
                        parts.group(1) == null ? Set.of() : EndpointReader.methods(parts.group(1)),
                        parts.group(2) == null ? null : RulePattern.parse(parts.group(2), prefix),
                        AccessText.parse(Objects.requireNonNull(line.take(key)))));
            }
        }
        return new LockedAccess(rules);
    }

    /** Returns null for a method that the line does not name. */
    @Nullable
    Access at(ExampleRequest request) {
        if (rules.isEmpty()) {
            return Access.ANYONE;
        }
        return rulesFor(request.method())
                .filter(rule -> rule.pattern() == null
                        || rule.pattern().matches(request.address().path()))
                .map(Rule::access)
                .findFirst()
                .orElse(null);
    }

    /** Returns each access that some URL has for a method. */
    List<Access> of(String method) {
        return rules.isEmpty()
                ? List.of(Access.ANYONE)
                : rulesFor(method).map(Rule::access).toList();
    }

    private Stream<Rule> rulesFor(String method) {
        return rules.stream()
                .filter(rule -> rule.methods().isEmpty() || rule.methods().contains(method));
    }

    List<RouteTemplate> patterns() {
        return rules.stream()
                .flatMap(rule -> Stream.ofNullable(rule.pattern()))
                .map(RulePattern::path)
                .toList();
    }
}

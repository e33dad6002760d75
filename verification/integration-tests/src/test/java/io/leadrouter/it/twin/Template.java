package io.leadrouter.it.twin;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.springframework.web.util.UriUtils;

/** A route's template, and the patterns that say the same in a {@code @RequestMapping}. */
record Template(String text, List<String> patterns) {

    private static final Pattern VARIABLE = Pattern.compile("\\{\\*?(\\w+)[^}]*}");

    /** Few, so that templates overlap. */
    private static final List<String> WORDS = List.of("posts", "admin", "files", "api", "pay-slips", "café", "css");

    static Template generate(Dice dice) {
        Template template = new Template("", List.of(""));
        if (dice.percent(10)) {
            template = template.optional("/{lang:en|de}");
        }
        if (dice.percent(85)) {
            template = template.then("/" + dice.among(WORDS));
            if (dice.percent(35)) {
                template = template.then("/" + dice.among(WORDS));
            }
        }
        boolean rooted = template.patterns.contains("");
        return switch (dice.between(0, 13)) {
            case 0, 1 -> template.then("/{a}");
            case 2 -> template.then("/{id:\\d+}");
            case 3 -> template.then("/{a}/" + dice.among(WORDS));
            case 4 -> template.then("/{id:\\d+}").optional("/{a}");
            case 5 -> template.text.startsWith("[") && rooted ? template : template.optional("/{a}");
            case 6 -> template.then("/{id:\\d+}").optional(".{format:json|csv}");
            case 7 -> template.then(dice.oneOf("/{a}.txt", "/v{id:\\d+}", "/{id:\\d+}-{a:[a-z]+}"));
            case 8 -> template.text.startsWith("[") && rooted ? template : template.rest();
            case 9 -> rooted ? template : template.then("/");
            case 10 -> rooted ? template : template.optional(".{format:json|csv}");
            default -> template;
        };
    }

    private Template then(String part) {
        return new Template(
                text + part, patterns.stream().map(start -> start + part).toList());
    }

    private Template optional(String part) {
        return new Template(
                text + "[" + part + "]",
                patterns.stream()
                        .flatMap(start -> Stream.of(start, start + part))
                        .toList());
    }

    private Template rest() {
        return new Template(text + "[/{rest:.*}]", then("/{*rest}").patterns);
    }

    /** Puts a path in front of the patterns alone, as {@code base-path} does for the template. */
    Template below(String basePath) {
        return new Template(
                text.isEmpty() ? "/" : text,
                patterns.stream()
                        .map(pattern -> (basePath + pattern).isEmpty() ? "/" : basePath + pattern)
                        .toList());
    }

    /** Values for the variables of one of the patterns. */
    static Map<String, String> values(String pattern, Dice dice) {
        Map<String, String> values = new TreeMap<>();
        VARIABLE.matcher(pattern).results().forEach(found -> values.put(found.group(1), value(found.group(1), dice)));
        return values;
    }

    private static String value(String variable, Dice dice) {
        return switch (variable) {
            case "id" -> dice.oneOf("5", "42", "007", "99999999999");
            case "lang" -> dice.oneOf("en", "de");
            case "format" -> dice.oneOf("json", "csv");
            case "rest" -> dice.oneOf("x", "x/y.txt", "site.css", "admin/5", "a b/é");
            default -> dice.percent(60) ? dice.oneOf("ann", "bob") : oddValue(dice);
        };
    }

    private static String oddValue(Dice dice) {
        return dice.percent(30)
                ? dice.among(WORDS)
                : dice.oneOf("5", "a b", "a+b", "é", "v1.2", "a,b", "a=b", "a@b.test", "robots.txt", "error");
    }

    /** An encoded path that one of the patterns accepts, but for the odd value that a regex refuses. */
    String path(Dice dice) {
        String pattern = dice.among(patterns);
        Map<String, String> values = values(pattern, dice);
        return UriUtils.encodePath(
                VARIABLE.matcher(pattern).replaceAll(found -> values.get(found.group(1))), StandardCharsets.UTF_8);
    }
}

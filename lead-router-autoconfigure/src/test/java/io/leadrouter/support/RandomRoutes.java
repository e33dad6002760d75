package io.leadrouter.support;

import io.leadrouter.RouteSpec;
import io.leadrouter.Router;
import io.leadrouter.internal.core.url.PercentEncoding;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Random templates, values and paths over few words, so that they often meet. */
public final class RandomRoutes {

    private static final List<String> WORDS = List.of("a", "b", "ab", "1", "12", "a.b", "a-1", "é");
    private static final List<String> ODD_VALUES =
            List.of("", ".", "..", "a/b", "/", "a b", "100%", "a;b", "a?b#c", "a+b", "\n", "😀", "\\");
    private static final List<String> REGEXES =
            List.of("\\d+", "[a-z]+", "[a-z0-9]+", "a|ab", ".*", ".+", "[^/]+", "\\d{2}", "b?", "(?!b)\\w+", "\\p{L}+");

    /** A row of a table. */
    public record Row(String template, List<String> methods, String host, Map<String, String> defaults) {}

    private final Random random;
    private int variables;

    public RandomRoutes(long seed) {
        this.random = new Random(seed);
    }

    public static Router router(List<Row> rows) {
        return Router.of(routes -> IntStream.range(0, rows.size()).forEach(i -> {
            Row row = rows.get(i);
            RouteSpec route = routes.bind(row.template())
                    .name("r" + i)
                    .methods(row.methods().toArray(String[]::new))
                    .defaults(row.defaults());
            if (row.host() != null) {
                route.host(row.host());
            }
        }));
    }

    public List<Row> table(int size) {
        return Stream.generate(this::row).limit(size).toList();
    }

    public Row row() {
        variables = 0;
        return row(segments(0));
    }

    /** One without groups, in which each segment is a word or a variable. */
    public Row plainRow() {
        variables = 0;
        return row(Stream.generate(() -> "/" + (random.nextBoolean() ? pick(WORDS) : variable()))
                .limit(1 + random.nextInt(2))
                .collect(Collectors.joining()));
    }

    private Row row(String template) {
        Map<String, String> defaults = new HashMap<>();
        IntStream.range(0, variables)
                .filter(i -> random.nextInt(4) == 0)
                .forEach(i -> defaults.put("v" + i, pick(WORDS)));
        List<String> methods = pick(List.of(
                List.of(),
                List.of("GET"),
                List.of("GET"),
                List.of("POST"),
                List.of("GET", "POST"),
                List.of("HEAD", "OPTIONS")));
        return new Row(
                template,
                methods,
                random.nextInt(5) > 0
                        ? null
                        : pick(List.of("a.example.com", "{h}.example.com", "{h:.+}.com", "[www.]example.com")),
                defaults);
    }

    private String segments(int depth) {
        StringBuilder out = new StringBuilder();
        for (int i = 1 + random.nextInt(depth == 0 ? 3 : 2); i > 0; i--) {
            out.append(
                    switch (random.nextInt(depth < 2 ? 12 : 8)) {
                        case 0, 1, 2 -> "/" + pick(WORDS);
                        case 3, 4, 5 -> "/" + variable();
                        case 6 -> "/" + pick(List.of("a", "v")) + variable();
                        case 7 -> "/" + variable() + pick(List.of("-" + variable(), ".b", "[." + variable() + "]"));
                        case 8, 9, 10 -> "[" + segments(depth + 1) + "]";
                        default -> "[/" + variable() + "]" + pick(List.of("*", "+"));
                    });
        }
        return out + (depth == 0 && out.charAt(out.length() - 1) != ']' && random.nextInt(12) == 0 ? "/" : "");
    }

    private String variable() {
        return "{v" + variables++ + (random.nextBoolean() ? "" : ":" + pick(REGEXES)) + "}";
    }

    public String value() {
        return random.nextInt(6) == 0 ? pick(ODD_VALUES) : pick(WORDS);
    }

    public String url() {
        String path = Stream.generate(() -> "/"
                        + PercentEncoding.VALUE.encode(value()).replace("a", pick(List.of("a", "a", "a", "a", "%61"))))
                .limit(random.nextInt(5))
                .collect(Collectors.joining());
        return "http://" + pick(List.of("a.example.com", "b.example.com", "example.com", "localhost"))
                + (path.isEmpty() ? "/" : path);
    }

    public <T> T pick(List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }
}

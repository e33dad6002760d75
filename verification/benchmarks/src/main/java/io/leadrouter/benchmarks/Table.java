package io.leadrouter.benchmarks;

import io.leadrouter.Router;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.springframework.web.util.UriUtils;

/** A route table, and one request for each of its rows. */
record Table(List<Row> rows) {

    static final Pattern VARIABLE = Pattern.compile("\\{(\\w+)}");

    private static final String GENERATED = "generated-";
    private static final List<String> VALUES =
            List.of("octocat", "1347", "hello-world", "westeurope", "a3f9c2e1", "42", "main");
    private static final List<String> NOUNS = List.of(
            "orders",
            "customers",
            "invoices",
            "products",
            "shipments",
            "reviews",
            "payments",
            "warehouses",
            "coupons",
            "refunds");

    /** A route. Its request has an escape in one value for each 16th row. */
    record Row(int number, String name, String method, String template) {

        Row(int number, String method, String template) {
            // Like the names of variables, the name is a constant in an application.
            this(number, ("r" + number).intern(), method, template);
        }

        Map<String, String> params() {
            Map<String, String> params = new LinkedHashMap<>();
            VARIABLE.matcher(template)
                    .results()
                    .forEach(found -> params.put(
                            found.group(1).intern(),
                            params.isEmpty() && number % 16 == 15
                                    ? "café au lait"
                                    : VALUES.get((number + params.size()) % VALUES.size())));
            return params;
        }

        String path() {
            Map<String, String> params = params();
            return VARIABLE.matcher(template)
                    .replaceAll(found -> UriUtils.encode(
                            Objects.requireNonNull(params.get(found.group(1))), StandardCharsets.UTF_8));
        }

        /** One character for each segment, lower for a literal than for a variable. */
        private String generality() {
            return Arrays.stream(template.split("/", -1))
                    .map(segment -> segment.contains("{") ? "1" : "0")
                    .collect(Collectors.joining());
        }
    }

    /**
     * Reads {@code METHOD<TAB>template} lines, or makes {@code generated-N}. The peers choose the most specific route and
     * lead-router the first, so the rows are put in that order; one that repeats another but for its names is left out.
     * So is one with a variable that is only part of its segment, which rut cannot express and Spring ranks otherwise.
     */
    static Table load(String source) {
        Set<String> seen = new HashSet<>();
        List<Row> rows = new ArrayList<>();
        for (String line : lines(source)) {
            if (!line.matches(".*([^/]\\{|}[^/]).*")
                    && seen.add(VARIABLE.matcher(line).replaceAll("{}"))) {
                String[] columns = line.split("\t", 2);
                rows.add(new Row(rows.size(), columns[0].intern(), columns[1]));
            }
        }
        rows.sort(Comparator.comparing(Row::generality));
        return new Table(rows);
    }

    static String generated(int size) {
        return GENERATED + size;
    }

    private static List<String> lines(String source) {
        if (source.startsWith(GENERATED)) {
            return IntStream.range(0, Integer.parseInt(source.substring(GENERATED.length())))
                    .mapToObj(Table::generatedLine)
                    .toList();
        }
        try {
            return Files.readAllLines(Path.of(source)).stream()
                    .filter(line -> !line.isBlank())
                    .toList();
        } catch (IOException unreadable) {
            throw new UncheckedIOException(unreadable);
        }
    }

    /** Services of ten resources with ten routes each. A larger table starts with the rows of a smaller one. */
    private static String generatedLine(int number) {
        String resource = "/api/service" + number / 100 + "/" + NOUNS.get(number / 10 % 10);
        return List.of(
                        "GET\t%s",
                        "POST\t%s",
                        "GET\t%s/{id}",
                        "PUT\t%s/{id}",
                        "DELETE\t%s/{id}",
                        "GET\t%s/{id}/history",
                        "GET\t%s/{id}/notes",
                        "POST\t%s/{id}/notes",
                        "GET\t%s/{id}/notes/{note}",
                        "GET\t%s/{id}/notes/{note}/files/{file}")
                .get(number % 10)
                .replace("%s", resource);
    }

    /** The rows in a fixed random order, so that neighbours in the table do not warm the caches for each other. */
    List<Row> shuffled() {
        List<Row> shuffled = new ArrayList<>(rows);
        Collections.shuffle(shuffled, new Random(1));
        return shuffled;
    }

    Router router() {
        return Router.of(routes -> rows.forEach(
                row -> routes.bind(row.template()).methods(row.method()).name(row.name())));
    }

    static void requireSame(@Nullable Object answer, @Nullable Object expected, Object request) {
        if (!Objects.equals(answer, expected)) {
            throw new IllegalStateException("For " + request + " a contestant answers " + answer + ", not " + expected);
        }
    }
}

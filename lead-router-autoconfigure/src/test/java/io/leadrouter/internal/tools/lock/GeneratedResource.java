package io.leadrouter.internal.tools.lock;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A controller whose URLs start with one of its own two prefixes, so that one application can hold many that change independently. */
final class GeneratedResource {

    static final List<String> VALUES = List.of(
            "1",
            "2",
            "7",
            "-3",
            "12345678901",
            "x",
            "new",
            "all",
            "true",
            "MONDAY",
            "FRIDAY",
            "2020-02-03",
            "00000000-0000-0000-0000-000000000007");

    private static final List<String> WORDS = List.of("new", "all", "edit", "7", "true");
    private static final List<String> CHANGES = List.of(
            "nothing",
            "retype",
            "retype",
            "rename input",
            "rename input",
            "rename method",
            "rename controller",
            "add input",
            "remove input",
            "require",
            "swap variables",
            "reorder parameters",
            "add action",
            "add action",
            "delete action",
            "narrow",
            "switch style",
            "move",
            "move",
            "move with a redirect",
            "other method");

    final int number;
    final List<GeneratedAction> actions = new ArrayList<>();
    final List<String> redirects = new ArrayList<>();
    final List<String> changes = new ArrayList<>();
    String controller;
    private final Random random;
    private int ids;

    GeneratedResource(int number, Random random) {
        this.number = number;
        this.random = random;
        this.controller = "R" + number;
        boolean routed = random.nextBoolean();
        for (int i = 0; i < 3; i++) {
            addAction(routed);
        }
    }

    <T> T pick(List<T> options) {
        return options.get(random.nextInt(options.size()));
    }

    boolean owns(String url) {
        return url.matches("/[pq]" + number + "\\b.*");
    }

    private void addAction(boolean routed) {
        GeneratedAction action = new GeneratedAction(ids++);
        action.routed = routed;
        action.httpMethod = pick(List.of("GET", "GET", "GET", "POST", ""));
        action.segments.add(
                actions.isEmpty() ? "p" + number : actions.get(0).segments.get(0));
        for (int i = random.nextInt(3); i > 0; i--) {
            action.segments.add(random.nextBoolean() ? pick(WORDS) : addInput(action, "PathVariable"));
        }
        for (int i = random.nextInt(3); i > 0; i--) {
            addInput(action, pick(List.of("RequestParam", "RequestParam", "RequestHeader", "CookieValue"))).required =
                    random.nextBoolean();
        }
        // Spring refuses to start, or to choose, where two mappings have one shape.
        if (actions.stream().noneMatch(other -> shape(other).equals(shape(action)))) {
            actions.add(random.nextInt(actions.size() + 1), action);
        }
    }

    private static String shape(GeneratedAction action) {
        List<Object> rest = action.segments.subList(1, action.segments.size());
        return rest.stream().anyMatch(GeneratedAction.Parameter.class::isInstance)
                ? rest.size() + " with "
                        + rest.stream().filter(String.class::isInstance).count() + " words"
                : rest.toString();
    }

    private GeneratedAction.Parameter addInput(GeneratedAction action, String annotation) {
        GeneratedAction.Parameter parameter =
                new GeneratedAction.Parameter(ids++, annotation, pick(GeneratedAction.TYPES));
        action.parameters.add(parameter);
        return parameter;
    }

    void change() {
        String change = pick(CHANGES);
        changes.add(change);
        GeneratedAction action = pick(actions);
        Optional<GeneratedAction.Parameter> any =
                action.parameters.isEmpty() ? Optional.empty() : Optional.of(pick(action.parameters));
        switch (change) {
            case "retype" -> any.ifPresent(input -> input.type = pick(GeneratedAction.TYPES));
            case "rename input" ->
                any.ifPresent(input -> {
                    input.name += "b";
                    input.javaName += random.nextBoolean() ? "b" : "";
                });
            case "rename method" -> action.methodName += "b";
            case "rename controller" -> controller += "b";
            case "add input" ->
                addInput(action, pick(List.of("RequestParam", "RequestHeader", "CookieValue"))).required =
                        random.nextBoolean();
            case "remove input" -> any.filter(input -> !input.inPath()).ifPresent(action.parameters::remove);
            case "require" -> any.filter(input -> !input.inPath()).ifPresent(input -> input.required = !input.required);
            case "swap variables" -> Collections.reverse(action.segments.subList(1, action.segments.size()));
            case "reorder parameters" -> Collections.reverse(action.parameters);
            case "add action" -> addAction(action.routed);
            case "delete action" -> actions.removeIf(each -> each.equals(action) && actions.size() > 1);
            case "narrow" ->
                any.ifPresent(input -> input.regex = pick(List.of(":[0-9]+", ":-?[0-9a-f]+", ":[A-Za-z]+")));
            case "switch style" -> action.routed = !action.routed;
            case "other method" -> action.httpMethod = pick(List.of("GET", "POST", ""));
            case "move", "move with a redirect" -> {
                actions.forEach(each -> each.segments.set(0, "q" + number));
                if (!change.equals("move") && redirects.isEmpty()) {
                    redirects.add(
                            "{ path: '/p%d[/{rest:.+}]', redirect: '/q%1$d[/{rest}]', status: %d, keep-query: %b }"
                                    .formatted(number, pick(List.of(301, 308, 308)), random.nextInt(4) > 0));
                }
            }
            default -> {}
        }
    }

    String source() {
        return "@RestController public class " + controller + "Controller {\n"
                + actions.stream().map(GeneratedAction::source).collect(Collectors.joining()) + "}";
    }

    Stream<String> routes() {
        return Stream.concat(
                actions.stream().filter(action -> action.routed).map(action -> action.route(controller)),
                redirects.stream());
    }

    /** Returns requests of its actions, spelt as in a report. Many have values that fit, and some lack an input. */
    List<String> requests() {
        List<String> requests = new ArrayList<>();
        for (int i = 0; i < 45; i++) {
            GeneratedAction action = pick(actions);
            StringJoiner query = new StringJoiner("&", "?", "").setEmptyValue("");
            StringJoiner others = new StringJoiner(", ", " (", ")").setEmptyValue("");
            for (GeneratedAction.Parameter input : action.parameters) {
                switch (input.required || random.nextBoolean() ? input.annotation : "") {
                    case "RequestParam" -> query.add(input.name + "=" + value(input));
                    case "RequestHeader" -> others.add(input.name + ": " + value(input));
                    case "CookieValue" -> others.add("cookie " + input.name + "=" + value(input));
                    default -> {}
                }
            }
            requests.add((action.httpMethod.isEmpty() ? pick(List.of("GET", "POST")) : action.httpMethod) + " "
                    + action.path(this::value) + query + others);
        }
        return requests.stream().distinct().toList();
    }

    private String value(GeneratedAction.Parameter input) {
        return pick(
                random.nextInt(8) == 0
                        ? VALUES
                        : switch (input.type) {
                            case "Long" -> VALUES.subList(0, 5);
                            case "Integer" -> VALUES.subList(0, 4);
                            case "Boolean" -> List.of("true", "false");
                            case "DayOfWeek" -> VALUES.subList(9, 11);
                            case "LocalDate" -> VALUES.subList(11, 12);
                            case "UUID" -> VALUES.subList(12, 13);
                            default -> VALUES;
                        });
    }
}

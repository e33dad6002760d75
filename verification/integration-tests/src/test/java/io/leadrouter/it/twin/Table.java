package io.leadrouter.it.twin;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.springframework.http.server.PathContainer;
import org.springframework.util.StringUtils;
import org.springframework.web.util.pattern.PathPattern;
import org.springframework.web.util.pattern.PathPatternParser;

/** The endpoints of an application, in the order of their declaration. */
record Table(String basePath, List<Endpoint> endpoints) {

    private static final List<String> METHODS = List.of(
            "GET",
            "GET",
            "GET",
            "GET",
            "GET",
            "",
            "",
            "POST",
            "POST",
            "GET POST",
            "PUT",
            "DELETE",
            "PUT PATCH",
            "POST DELETE",
            "HEAD",
            "GET OPTIONS");
    private static final List<String> METHODS_WITH_BODY = List.of("POST", "POST", "PUT", "POST PATCH", "");
    private static final List<String> CONSUMES = List.of(
            "application/json",
            "application/x-www-form-urlencoded",
            "multipart/form-data",
            "text/*",
            "application/json text/plain",
            "!application/json");
    private static final List<String> PRODUCES = List.of(
            "application/json",
            "text/html",
            "text/csv",
            "application/xml",
            "text/plain;charset=UTF-8",
            "application/json text/csv");

    static Table generate(Dice dice, boolean allAnnotated) {
        String basePath = dice.percent(12) ? "/base" : "";
        List<String> actions = new ArrayList<>(ActionsController.ACTIONS);
        List<Endpoint> endpoints = new ArrayList<>();
        Set<List<?>> taken = new HashSet<>();
        for (int size = dice.between(6, 16); endpoints.size() < size; ) {
            Endpoint sibling = !endpoints.isEmpty() && dice.percent(35) ? dice.among(endpoints) : null;
            Endpoint.Kind kind = allAnnotated ? Endpoint.Kind.ANNOTATED : kind(dice);
            String action = kind == Endpoint.Kind.VIEW ? ActionsController.VIEW : dice.among(actions);
            Template template = sibling == null ? Template.generate(dice).below(basePath) : sibling.template();
            String name = dice.oneOf("front.", "back.") + action + endpoints.size();
            Endpoint endpoint = sibling != null && !sibling.produces().isEmpty() && dice.percent(80)
                    ? new Endpoint(
                            name, action, template, sibling.methods(), sibling.consumes(), words(dice, PRODUCES), kind)
                    : endpoint(dice, name, action, template, kind);
            // Spring refuses a mapping that it has already.
            if ((kind != Endpoint.Kind.SIGNED || !endpoint.methods().isEmpty())
                    && taken.add(List.of(
                            template.patterns(), endpoint.methods(), endpoint.consumes(), endpoint.produces()))) {
                endpoints.add(endpoint);
                actions.remove(action);
            }
        }
        if (dice.percent(75)) {
            // As people write tables, and so that most requests have one right answer.
            endpoints.sort(Comparator.comparing(Table::widestPattern, PathPattern.SPECIFICITY_COMPARATOR));
        }
        return new Table(basePath, List.copyOf(endpoints));
    }

    private static Endpoint.Kind kind(Dice dice) {
        return switch (dice.between(0, 9)) {
            case 0 -> Endpoint.Kind.VIEW;
            case 1 -> Endpoint.Kind.SIGNED;
            case 2, 3 -> Endpoint.Kind.ANNOTATED;
            default -> Endpoint.Kind.ROUTE;
        };
    }

    private static Endpoint endpoint(Dice dice, String name, String action, Template template, Endpoint.Kind kind) {
        boolean readsBody = action.startsWith("read");
        List<String> methods = words(dice, readsBody ? METHODS_WITH_BODY : METHODS);
        if (ActionsController.DISPATCHING.contains(action)) {
            // Spring's own Allow for a forwarded OPTIONS depends on its version and on the container.
            methods =
                    methods.stream().filter(method -> !method.equals("OPTIONS")).toList();
        }
        if (kind == Endpoint.Kind.SIGNED && methods.isEmpty()) {
            // A signed route takes other methods only if it names them.
            methods = List.of("GET", "POST");
        }
        boolean consumes = dice.percent(readsBody ? 50 : methods.contains("GET") ? 3 : 20);
        return new Endpoint(
                name,
                action,
                template,
                methods,
                consumes ? words(dice, CONSUMES) : List.of(),
                dice.percent(30) ? words(dice, PRODUCES) : List.of(),
                kind);
    }

    private static List<String> words(Dice dice, List<String> choices) {
        return List.of(StringUtils.tokenizeToStringArray(dice.among(choices), " "));
    }

    private static PathPattern widestPattern(Endpoint endpoint) {
        return endpoint.template().patterns().stream()
                .map(PathPatternParser.defaultInstance::parse)
                .max(PathPattern.SPECIFICITY_COMPARATOR)
                .orElseThrow();
    }

    List<Endpoint> routes() {
        return endpoints.stream().filter(Endpoint::inTable).toList();
    }

    Optional<Endpoint> named(String name) {
        return endpoints.stream()
                .filter(endpoint -> endpoint.name().equals(name))
                .findAny();
    }

    /** The endpoints that have this path, whatever else they demand. */
    List<Endpoint> at(String path) {
        if (path.matches(".*%(?!\\p{XDigit}{2}).*")) {
            return List.of();
        }
        PathContainer parsed = PathContainer.parsePath(path);
        return endpoints.stream()
                .filter(endpoint -> endpoint.template().patterns().stream()
                        .anyMatch(pattern ->
                                PathPatternParser.defaultInstance.parse(pattern).matches(parsed)))
                .toList();
    }

    /** A path of some endpoint, below the servlet. */
    String path(Dice dice) {
        return dice.among(endpoints).template().path(dice);
    }

    /** A pattern such as people write to guard some endpoint. */
    String guardPattern(Dice dice) {
        String pattern = dice.among(dice.among(endpoints).template().patterns());
        String starred = pattern.replace("{*rest}", "**").replaceAll("\\{[^}]*}", "*");
        int end = starred.indexOf('/', basePath.length() + 1);
        String first = (end < 0 ? starred : starred.substring(0, end)).replaceFirst("/\\*\\*$|/$", "");
        return switch (dice.between(0, 6)) {
            case 0, 1 -> pattern;
            case 2 -> starred;
            case 3 -> first + "/*";
            case 4 -> first + "/{*more}";
            default -> first + "/**";
        };
    }
}

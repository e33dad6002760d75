package io.leadrouter.internal.tools.lock;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * An action that a test can change at random. It answers with its id and with what each parameter gets, by the parameter's role.
 * Ids and roles outlive each renaming, so equal answers mean equal behaviour.
 */
final class GeneratedAction {

    static final List<String> TYPES =
            List.of("String", "String", "Long", "Integer", "Boolean", "UUID", "DayOfWeek", "LocalDate");

    static final class Parameter {
        final int role;
        String annotation;
        String name;
        String javaName;
        String type;
        boolean required = true;
        String regex = "";

        Parameter(int role, String annotation, String type) {
            this.role = role;
            this.annotation = annotation;
            this.type = type;
            this.name = "n" + role;
            this.javaName = name;
        }

        boolean inPath() {
            return annotation.equals("PathVariable");
        }
    }

    final int id;
    final List<Parameter> parameters = new ArrayList<>();

    /** Texts, and parameters that stand for their variables. */
    final List<Object> segments = new ArrayList<>();

    String methodName;
    String httpMethod;
    boolean routed;

    GeneratedAction(int id) {
        this.id = id;
        this.methodName = "a" + id;
    }

    String path(Function<Parameter, String> variable) {
        return segments.stream()
                .map(segment -> "/" + (segment instanceof Parameter parameter ? variable.apply(parameter) : segment))
                .collect(Collectors.joining());
    }

    String pattern() {
        return path(parameter -> "{" + parameter.name + parameter.regex + "}");
    }

    String source() {
        String mapping = routed
                ? ""
                : "@RequestMapping(path = \"%s\", method = {%s}) "
                        .formatted(pattern(), httpMethod.isEmpty() ? "" : "RequestMethod." + httpMethod);
        return mapping
                + "public String %s(%s) { return \"%d\"%s; }\n"
                        .formatted(
                                methodName,
                                parameters.stream()
                                        .map(each -> "@%s(name = \"%s\", required = %b) %s %s"
                                                .formatted(
                                                        each.annotation,
                                                        each.name,
                                                        each.required,
                                                        each.type,
                                                        each.javaName))
                                        .collect(Collectors.joining(", ")),
                                id,
                                parameters.stream()
                                        .map(each -> " + \" %d=\" + %s".formatted(each.role, each.javaName))
                                        .collect(Collectors.joining()));
    }

    String route(String controller) {
        return "{ path: '%s', %sto: '%s::%s' }"
                .formatted(
                        pattern(),
                        httpMethod.isEmpty() ? "" : "methods: [" + httpMethod + "], ",
                        controller,
                        methodName);
    }
}

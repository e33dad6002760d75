package io.leadrouter.internal.tools.convert;

import io.leadrouter.internal.core.problem.ProblemException;
import io.leadrouter.internal.core.table.TableRoute;
import io.leadrouter.internal.inspect.views.Brackets;
import io.leadrouter.internal.inspect.views.UrlText;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * The link by name that writes a hand-written URL.
 *
 * @param method the one with which it was found
 * @param values its path variables, and then its query parameters
 * @param needNoEscaping the names whose values the action takes as a number, a UUID, an enum or a date
 * @param formatted those that it reads by a pattern
 * @param converted those that it reads with a converter of the application's
 */
record LinkByName(
        String target,
        TableRoute route,
        String method,
        Map<String, UrlText> values,
        UrlText fragment,
        Set<String> needNoEscaping,
        Set<String> formatted,
        Set<String> converted) {

    /** The names that need no quotes as the keys of a map in SpEL. */
    private static final Pattern PLAIN_KEY =
            Pattern.compile("(?!(?i:new|null|true|false|and|or|not|div|mod|[lg][te]|eq|ne)$)[a-z]\\w*");

    /** Returns the value of a {@code route:href}. */
    String asAttributeValue() {
        String arguments = values.entrySet().stream()
                .map(value -> value.getKey() + "=" + Expressions.inThymeleaf(value.getValue()))
                .collect(Collectors.joining(", "));
        String after = "";
        if (!fragment.pieces().isEmpty()) {
            boolean simple = fragment.pieces().stream()
                    .allMatch(piece -> piece.computed()
                            ? Brackets.encloses("${", piece.text())
                            : piece.text().matches("[\\w.~-]+"));
            if (!simple) {
                throw new ProblemException("Its fragment is more than words and ${...}.");
            }
            String text = fragment.pieces().stream().map(UrlText.Piece::text).collect(Collectors.joining());
            after = "#" + (fragment.isComputed() && fragment.pieces().size() > 1 ? "|" + text + "|" : text);
        }
        return target + (arguments.isEmpty() ? "" : "(" + arguments + ")") + after;
    }

    /** Returns an expression that gives its path. */
    String asCall() {
        String map = values.entrySet().stream()
                .map(value ->
                        (PLAIN_KEY.matcher(value.getKey()).matches() ? value.getKey() : "'" + value.getKey() + "'")
                                + ": " + Expressions.inSpel(value.getValue()))
                .collect(Collectors.joining(", ", "{", "}"));
        if (fragment.pieces().isEmpty()) {
            return "${#routes.path('" + target + "'" + (values.isEmpty() ? "" : ", " + map) + ")}";
        }
        return "${#routes.to('" + target + "')" + (values.isEmpty() ? "" : ".with(" + map + ")") + ".fragment("
                + (fragment.withSample("0").matches("\\d+") ? "'' + " : "") + Expressions.inSpel(fragment)
                + ").path()}";
    }

    /** Says why a link by name may treat one of its values otherwise than the template has, in a sentence that ends with "If …". */
    Optional<String> doubt() {
        for (Map.Entry<String, UrlText> entry : values.entrySet()) {
            String name = entry.getKey();
            UrlText value = entry.getValue();
            if (value.isRaw() && !(value.pieces().size() == 1 && needNoEscaping.contains(name))) {
                return Optional.of(
                        "'" + name + "' goes into the URL as it is, and may be escaped already. If it is plain text");
            }
            // Thymeleaf writes toString(). An id is written alike, whatever converter reads it.
            boolean isId = value.pieces().size() == 1
                    && Expressions.isId(value.pieces().get(0).text());
            if (value.isComputed() && (formatted.contains(name) || (converted.contains(name) && !isId))) {
                return Optional.of("A link by name writes '" + name
                        + "' with the format or the converter of its parameter. If that is meant");
            }
            if (route.positionOf(name) >= 0
                    && value.pieces().stream()
                            .anyMatch(piece -> piece.computed() && piece.text().contains("?."))) {
                return Optional.of(
                        "'" + name + "' may be null, for which no link by name can be written. If it never is");
            }
        }
        return Optional.empty();
    }
}

package io.leadrouter.internal.tools.lock;

import io.leadrouter.internal.config.yaml.RoutePropertiesReader;
import io.leadrouter.internal.core.problem.ProblemException;
import io.leadrouter.internal.core.problem.SourceLocation;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.context.ApplicationContext;
import org.springframework.core.env.ConfigurableEnvironment;
import org.springframework.core.io.Resource;

/**
 * Where new entries go among an application's routes, so that they can be pasted as they are printed.
 *
 * @param where completes "add this …"
 * @param header the keys above the list, if there is none yet
 */
record RouteListPlace(String where, List<String> header, int indent) {

    private static final int USUAL_INDENT = 6;

    /** @param next the route that the entries must come before; null for the end */
    static RouteListPlace of(@Nullable ApplicationContext context, @Nullable SourceLocation next) {
        if (context == null || !(context.getEnvironment() instanceof ConfigurableEnvironment environment)) {
            return unseen(next);
        }
        if (next != null) {
            List<String> lines = linesOf(next.file(), context);
            int entry = outermostEntry(lines, next.line() - 1);
            return entry < 0
                    ? unseen(next)
                    : new RouteListPlace(
                            "before " + new SourceLocation(next.file(), entry + 1),
                            List.of(),
                            indentOf(lines.get(entry)));
        }
        return RoutePropertiesReader.placeOfFirstEntry(environment)
                .map(first -> atEnd(first, context))
                .orElse(new RouteListPlace(
                        "to application.yml", List.of("lead:", "  router:", "    routes:"), USUAL_INDENT));
    }

    /** A list in a .properties file hides any in application.yml, so the entries go into the file that it includes. */
    private static RouteListPlace atEnd(SourceLocation first, ApplicationContext context) {
        boolean isYaml = first.file().matches(".*\\.ya?ml");
        String file = isYaml
                ? first.file()
                : context.getEnvironment()
                        .getProperty("lead.router.routes[0].include", "")
                        .replaceFirst("^(optional:)?(classpath:/?|file:(//)?)?", "");
        List<String> lines = linesOf(file, context);
        int entry = outermostEntry(lines, isYaml ? first.line() - 1 : lines.size() - 1);
        return entry < 0
                ? unseen(null)
                : new RouteListPlace(
                        "at the end of " + (isYaml ? "lead.router.routes in " : "") + file,
                        List.of(),
                        indentOf(lines.get(entry)));
    }

    private static RouteListPlace unseen(@Nullable SourceLocation next) {
        return new RouteListPlace(
                (next == null ? "at the end of lead.router.routes" : "to lead.router.routes before " + next)
                        + ", outside any group",
                List.of(),
                USUAL_INDENT);
    }

    /** Returns none for a file that cannot be found by the name that its routes have. */
    private static List<String> linesOf(String file, ApplicationContext context) {
        for (String location : List.of("classpath:" + file, "file:" + file, "file:config/" + file)) {
            Resource resource = context.getResource(location);
            if (file.matches(".*\\.ya?ml") && resource.isReadable()) {
                try {
                    return resource.getContentAsString(StandardCharsets.UTF_8)
                            .lines()
                            .toList();
                } catch (IOException unreadable) {
                    throw new ProblemException("Cannot read " + file + ": " + unreadable);
                }
            }
        }
        return List.of();
    }

    /** Returns the index of the line that starts the outermost list item around a line, or -1. */
    private static int outermostEntry(List<String> lines, int inside) {
        int entry = -1;
        int limit = Integer.MAX_VALUE;
        for (int at = Math.min(inside, lines.size() - 1); at >= 0; at--) {
            String text = lines.get(at).strip();
            if (!text.isEmpty() && !text.startsWith("#") && indentOf(lines.get(at)) < limit) {
                limit = indentOf(lines.get(at));
                entry = (text + " ").startsWith("- ") ? at : entry;
            }
        }
        return entry;
    }

    private static int indentOf(String line) {
        return line.length() - line.stripLeading().length();
    }

    /** Returns a heading and the lines to paste. */
    List<String> block(Collection<String> entries) {
        List<String> lines =
                new ArrayList<>(List.of(Finding.printable("To keep the old URLs, add this " + where + ":")));
        lines.addAll(header);
        entries.forEach(entry -> lines.add(" ".repeat(indent) + "- " + entry));
        return lines;
    }
}

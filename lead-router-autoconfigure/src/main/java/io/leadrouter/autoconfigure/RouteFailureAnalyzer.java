package io.leadrouter.autoconfigure;

import io.leadrouter.RouteConfigurationException;
import io.leadrouter.internal.core.problem.ProblemException;
import java.nio.charset.CharacterCodingException;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.config.YamlProcessor;
import org.springframework.boot.diagnostics.AbstractFailureAnalyzer;
import org.springframework.boot.diagnostics.FailureAnalysis;
import org.yaml.snakeyaml.error.YAMLException;

/**
 * Shows the mistakes in the routes as one report, without a stack trace. It also explains two mistakes on which Spring
 * fails to load application.yml, with an exception that names no cause.
 */
final class RouteFailureAnalyzer extends AbstractFailureAnalyzer<Throwable> {

    @Override
    protected @Nullable FailureAnalysis analyze(Throwable root, Throwable failure) {
        RouteConfigurationException routes = findCause(root, RouteConfigurationException.class);
        if (routes != null) {
            return new FailureAnalysis(
                    routes.getMessage(),
                    "Correct the " + (routes.problems().size() == 1 ? "line" : "lines")
                            + " named above, and start again."
                            + (Arrays.stream(routes.getSuppressed())
                                            .anyMatch(note ->
                                                    note instanceof ProblemException problem && problem.isAbsence())
                                    ? "\n\nIf this is a test that starts only part of the application, set lead.router.partial=true in it. Routes and links may then name controllers and beans that are absent."
                                    : ""),
                    routes);
        }
        YAMLException yaml = findCause(root, YAMLException.class);
        if (yaml != null && yaml.getCause() instanceof CharacterCodingException) {
            return new FailureAnalysis(
                    "A YAML file, such as application.yml, is not in UTF-8, nor in UTF-16 with a byte order mark.",
                    "Save it as UTF-8.",
                    yaml);
        }
        ClassCastException cast = findCause(root, ClassCastException.class);
        return cast != null && isFromFlatteningYaml(cast)
                ? new FailureAnalysis(
                        "Inside a list, a YAML file has a key that is not read as text: a number, or one of yes, no, on"
                                + " and off, as in a route with paths: { no: /hei }. Spring does not say which file.",
                        "Put the key in quotes: 'no'.",
                        cast)
                : null;
    }

    private static boolean isFromFlatteningYaml(ClassCastException cast) {
        return Arrays.stream(cast.getStackTrace())
                .anyMatch(frame -> frame.getClassName().equals(YamlProcessor.class.getName())
                        && frame.getMethodName().equals("buildFlattenedMap"));
    }
}

package io.leadrouter.internal.tools.advice;

import io.leadrouter.internal.core.problem.ProblemCollector;
import io.leadrouter.internal.core.problem.SpellingHints;
import io.leadrouter.internal.core.table.ActionMethod;
import io.leadrouter.internal.core.template.RouteTemplate;
import io.leadrouter.internal.mvc.coexistence.AnnotatedRoutes;
import io.leadrouter.internal.mvc.entities.ModelMethods;
import java.util.List;
import org.springframework.core.annotation.AnnotatedElementUtils;
import org.springframework.web.bind.annotation.SessionAttributes;

/** Reports a required {@code @PathVariable} that the pattern of an annotated method lacks. */
final class PathVariableCheck implements AnnotatedCheck.Part {

    @Override
    public void check(List<MappedPattern> patterns, ProblemCollector problems) {
        ModelMethods modelMethods = new ModelMethods(List.of());
        for (MappedPattern pattern : patterns) {
            Class<?> type = pattern.handler.getBeanType();
            report(pattern, new ActionMethod(type.getName(), type, pattern.handler.getMethod()), problems);
            // A model method whose attribute is in the session does not run.
            if (!AnnotatedElementUtils.hasAnnotation(type, SessionAttributes.class)) {
                modelMethods.of(type).forEach(before -> report(pattern, before, problems));
            }
        }
    }

    private static void report(MappedPattern pattern, ActionMethod method, ProblemCollector problems) {
        for (String name : method.required(variable -> !variable.isEmpty() && !declares(pattern.text, variable))) {
            String who = method.method().equals(pattern.handler.getMethod())
                    ? ""
                    : " runs the @ModelAttribute method " + method.method().getName() + ", which";
            problems.add(
                    pattern.location(),
                    AnnotatedRoutes.actionOf(pattern.handler) + who + " requires the @PathVariable '" + name
                            + "', but the pattern " + pattern.text
                            + " lacks it, so Spring answers with a 500."
                            + SpellingHints.hint(
                                    name,
                                    pattern.slots().stream()
                                            .map(RouteTemplate.Slot::name)
                                            .toList())
                            + "\nAdd {" + name
                            + "} to the pattern, correct the name, or declare it with required = false.");
        }
    }

    private static boolean declares(String pattern, String name) {
        for (int at = pattern.indexOf(name); at > 0; at = pattern.indexOf(name, at + 1)) {
            int end = at + name.length();
            if ((pattern.startsWith("{", at - 1) || pattern.startsWith("{*", at - 2))
                    && (pattern.startsWith("}", end) || pattern.startsWith(":", end))) {
                return true;
            }
        }
        return false;
    }
}

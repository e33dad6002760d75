package io.leadrouter.internal.mvc.check;

import io.leadrouter.internal.core.endpoint.Endpoint;
import io.leadrouter.internal.core.problem.ProblemCollector;
import io.leadrouter.internal.core.problem.SpellingHints;
import io.leadrouter.internal.core.table.ActionMethod;
import io.leadrouter.internal.core.table.TableRoute;
import io.leadrouter.internal.router.check.TableCheck;
import io.leadrouter.internal.router.check.TableCheckContext;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.springframework.core.annotation.AnnotatedElementUtils;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;
import org.springframework.web.bind.annotation.ModelAttribute;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.SessionAttributes;

/** Reports a required {@code @PathVariable} that the pattern of an annotated method lacks. */
final class PathVariableCheck implements TableCheck {

    @Override
    public void check(TableCheckContext next, ProblemCollector problems) {
        Map<Class<?>, List<ActionMethod>> modelMethods = new HashMap<>();
        for (Endpoint endpoint : next.endpoints().get().all()) {
            ActionMethod action = endpoint.route().actionMethod();
            if (endpoint.kind() == Endpoint.Kind.ANNOTATED && action != null) {
                report(endpoint, action, problems);
                for (ActionMethod before :
                        modelMethods.computeIfAbsent(action.controllerType(), type -> modelMethods(action))) {
                    report(endpoint, before, problems);
                }
            }
        }
    }

    /** Those that run before each handler of the controller. One whose attribute is in the session does not. */
    private static List<ActionMethod> modelMethods(ActionMethod action) {
        Class<?> type = action.controllerType();
        List<ActionMethod> methods = new ArrayList<>();
        ReflectionUtils.doWithMethods(
                type,
                method -> {
                    if (method.isAnnotationPresent(ModelAttribute.class)
                            && method.equals(ClassUtils.getMostSpecificMethod(method, type))
                            && !AnnotatedElementUtils.hasAnnotation(method, RequestMapping.class)
                            && !AnnotatedElementUtils.hasAnnotation(type, SessionAttributes.class)) {
                        methods.add(new ActionMethod(action.beanName(), type, method));
                    }
                },
                ReflectionUtils.USER_DECLARED_METHODS);
        return methods;
    }

    private static void report(Endpoint endpoint, ActionMethod method, ProblemCollector problems) {
        TableRoute route = endpoint.route();
        for (String name : method.required(variable -> !variable.isEmpty() && route.positionOf(variable) < 0)) {
            String who = method.equals(route.actionMethod())
                    ? ""
                    : " runs the @ModelAttribute method " + method.method().getName() + ", which";
            problems.add(
                    route.place(),
                    route.target() + who + " requires the @PathVariable '" + name + "', but the pattern "
                            + endpoint.pattern()
                            + " lacks it, so Spring answers with a 500." + SpellingHints.hint(name, route.variables())
                            + "\nAdd {" + name
                            + "} to the pattern, correct the name, or declare it with required = false.");
        }
    }
}

package io.leadrouter.internal.config.expand;

import io.leadrouter.internal.core.problem.ProblemCollector;
import io.leadrouter.internal.core.problem.SourceLocation;
import io.leadrouter.internal.core.table.ActionMethod;
import io.leadrouter.internal.core.table.MethodSignatures;
import io.leadrouter.internal.core.table.TableRoute;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Finds the methods of routed controllers that look like actions, although no route leads to them. */
final class UnroutedMethods {

    /**
     * A method that a resource would have a route for, if it were public or had the standard name.
     *
     * @param advice the rest of a sentence about it
     */
    record Overlooked(SourceLocation place, ControllerLookup.Controller controller, String methodName, String advice) {}

    private final List<TableRoute> routes;
    private final List<Overlooked> overlooked;
    private final List<ResourceExpander.LeftOut> leftOut;
    private final ControllerLookup controllers;

    UnroutedMethods(
            List<TableRoute> routes,
            List<Overlooked> overlooked,
            List<ResourceExpander.LeftOut> leftOut,
            ControllerLookup controllers) {
        this.routes = routes;
        this.overlooked = overlooked;
        this.leftOut = leftOut;
        this.controllers = controllers;
    }

    private Set<String> routed() {
        return routes.stream()
                .flatMap(route -> Stream.ofNullable(route.actionMethod()))
                .map(action -> action.controllerType().getName() + "::" + MethodSignatures.name(action.method()))
                .collect(Collectors.toCollection(HashSet::new));
    }

    void warnOfResources(ProblemCollector problems) {
        Set<String> routed = overlooked.isEmpty() ? Set.of() : routed();
        for (Overlooked method : overlooked) {
            if (routed.add(method.controller() + "::" + method.methodName())) {
                problems.warn(
                        method.place(),
                        method.controller().name() + "::" + method.methodName() + " has no route" + method.advice());
            }
        }
    }

    /** Returns a sentence for each public method that no route reaches and no resource accounts for, by the place of a route beside it. */
    List<ProblemCollector.Problem> others() {
        Set<String> explained = routed();
        overlooked.forEach(method -> explained.add(method.controller() + "::" + method.methodName()));
        Set<String> unwanted = leftOut.stream()
                .map(action -> action.controller() + "::" + action.methodName())
                .collect(Collectors.toSet());
        Set<Class<?>> seen = new HashSet<>();
        List<ProblemCollector.Problem> found = new ArrayList<>();
        for (TableRoute route : routes) {
            ActionMethod action = route.actionMethod();
            ControllerLookup.Controller controller = action == null || !seen.add(action.controllerType())
                    ? null
                    : new ProblemCollector()
                            .attempt(
                                    route.place(),
                                    () -> controllers.find(
                                            action.controllerType().getName(), null));
            if (action == null || controller == null) {
                continue;
            }
            // A base class may offer more than each of its controllers needs.
            Set<String> own = Arrays.stream(action.controllerType().getDeclaredMethods())
                    .map(Method::getName)
                    .collect(Collectors.toSet());
            controller.exposable().stream()
                    .filter(name -> own.contains(name)
                            && !explained.contains(controller + "::" + name)
                            && !unwanted.contains(controller.name() + "::" + name))
                    .forEach(name -> found.add(new ProblemCollector.Problem(
                            route.place(),
                            controller.name() + "::" + name
                                    + " is public, but no route reaches it. Give it a route, or make it private if it is no action.",
                            false)));
        }
        return found;
    }
}

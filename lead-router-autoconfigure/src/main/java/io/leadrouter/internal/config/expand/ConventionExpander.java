package io.leadrouter.internal.config.expand;

import io.leadrouter.internal.config.model.LocatedValue;
import io.leadrouter.internal.core.problem.ProblemCollector;
import io.leadrouter.internal.core.problem.ProblemException;
import io.leadrouter.internal.core.problem.SourceLocation;
import io.leadrouter.internal.core.table.ActionKey;
import io.leadrouter.internal.core.table.ActionMethod;
import io.leadrouter.internal.core.table.ConventionMethods;
import io.leadrouter.internal.core.table.EntryKey;
import io.leadrouter.internal.core.table.RouteName;
import io.leadrouter.internal.core.table.RouteTarget;
import io.leadrouter.internal.core.table.TableRoute;
import io.leadrouter.internal.core.template.TemplatePart;
import io.leadrouter.internal.core.template.TemplateParts;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.util.StringUtils;

/** Expands a convention route into one route for each action that it exposes. */
final class ConventionExpander {

    private final ControllerLookup controllers;
    private final RouteFactory factory;
    private final BuildContext expansion;
    private final Set<String> actionPrefixes;

    /** The bean and method of each action that an explicit route names. */
    private final Set<ActionKey> named = new HashSet<>();

    /** The methods that resources have left out, each after the full name of its controller. */
    private final Set<String> leftOut = new HashSet<>();

    /** The routes that are not served, since they would get around {@code only}, {@code except} or a guard, or change data on a GET. */
    final List<TableRoute> withheld = new ArrayList<>();

    private final Map<List<@Nullable Object>, Long> counts = new HashMap<>();

    ConventionExpander(
            ControllerLookup controllers,
            BuildContext expansion,
            EntryWalker walker,
            Stream<TableRoute> explicitRoutes) {
        this.controllers = controllers;
        this.factory = new RouteFactory(expansion);
        this.expansion = expansion;
        this.actionPrefixes = walker.actionPrefixes;
        for (ResourceExpander.LeftOut action : walker.leftOut) {
            // A resource that only nests other routes needs no controller.
            ControllerLookup.Controller controller = new ProblemCollector()
                    .attempt(
                            new SourceLocation(action.controller(), 0),
                            () -> controllers.find(action.controller(), action.namespace()));
            if (controller != null) {
                leftOut.add(controller + "::" + action.methodName());
            }
        }
        explicitRoutes
                .map(TableRoute::actionMethod)
                .filter(Objects::nonNull)
                .forEach(action -> named.add(action.key()));
    }

    /** The target of a convention route; null for any other route. */
    static @Nullable ActionName targetOf(RouteDraft draft) {
        LocatedValue<String> to = draft.entry().text(EntryKey.TO);
        if (to != null) {
            return to.value().contains("{") ? ActionName.parse(to.value()) : null;
        }
        return TargetResolver.keysIn(draft.entry()).isEmpty() && TemplateParts.hasVariable(draft.path(), "controller")
                ? new ActionName(ActionName.ANY_CONTROLLER, ActionName.ANY_ACTION, null)
                : null;
    }

    /** The most routes that {@link #expand} can give. */
    long count(RouteDraft draft, ActionName target) {
        return counts.computeIfAbsent(Arrays.asList(target, draft.settings().namespace), absent -> {
            List<ControllerLookup.Controller> found = new ProblemCollector()
                    .attempt(
                            draft.entry().place(),
                            () -> candidates(draft, target, target.controller().equals(ActionName.ANY_CONTROLLER)));
            if (found == null) {
                return 0L;
            }
            return found.stream()
                    .mapToLong(controller -> target.action().equals(ActionName.ANY_ACTION)
                            ? controller.exposable().size()
                            : 1)
                    .sum();
        });
    }

    List<TableRoute> expand(RouteDraft written, ActionName target) {
        if (written.entry().value(EntryKey.NAME) != null) {
            throw new ProblemException(
                    "A convention route takes no name: each of its actions is named by itself, such as posts.view.");
        }
        boolean anyController = target.controller().equals(ActionName.ANY_CONTROLLER);
        boolean anyAction = target.action().equals(ActionName.ANY_ACTION);
        String needed = anyController ? "controller" : "action";
        if (!TemplateParts.hasVariable(written.path(), needed)) {
            throw new ProblemException(
                    "The target takes {" + needed + "} from the path, but the template has no such variable.");
        }
        RouteDraft draft = withSpelledDefaults(written);
        String onlyAction = anyAction ? impliedAction(draft) : target.action();
        List<TableRoute> routes = new ArrayList<>();
        List<TableRoute> withoutAction = new ArrayList<>();
        for (ControllerLookup.Controller controller : candidates(draft, target, anyController)) {
            for (String methodName : controller.exposable()) {
                String action = actionOf(methodName, draft.settings().actionPrefix);
                if (action != null && (onlyAction == null || spell(onlyAction).equals(spell(action)))) {
                    // The default action goes last, since its route may omit {action} and read another action's name as
                    // an argument.
                    List<TableRoute> into =
                            spell(action).equals(draft.defaults().get("action")) ? withoutAction : routes;
                    expansion
                            .problems()
                            .check(
                                    draft.entry().place(),
                                    () -> expose(draft, controller, action, target)
                                            .ifPresent(into::add));
                }
            }
        }
        routes.addAll(withoutAction);
        return routes;
    }

    /** Returns the default action if the path has no variable to choose one; else null. */
    private static @Nullable String impliedAction(RouteDraft draft) {
        return TemplateParts.hasVariable(draft.path(), "action")
                ? null
                : String.valueOf(draft.defaults().get("action"));
    }

    private RouteDraft withSpelledDefaults(RouteDraft draft) {
        Map<String, Object> defaults = new LinkedHashMap<>(draft.defaults());
        defaults.putIfAbsent("action", "index");
        List.of("controller", "action")
                .forEach(name -> defaults.computeIfPresent(name, (key, value) -> spell(value.toString())));
        return draft.with(draft.path(), defaults);
    }

    private List<ControllerLookup.Controller> candidates(RouteDraft draft, ActionName target, boolean anyController) {
        String namespace = draft.settings().namespace;
        if (!anyController) {
            return Stream.ofNullable(controllers.find(target.controller(), namespace))
                    .toList();
        }
        if (namespace == null) {
            throw new ProblemException(
                    "A route with {controller} needs a 'namespace', the package whose controllers it exposes.");
        }
        return controllers.in(namespace);
    }

    /**
     * Returns a method's action name in a group with this action-prefix, such as {@code edit} for {@code adminEdit};
     * null if the method belongs to another group.
     */
    private @Nullable String actionOf(String methodName, String prefix) {
        String longest = actionPrefixes.stream()
                .filter(known -> methodName.length() > known.length()
                        && methodName.startsWith(known)
                        && !Character.isLowerCase(methodName.charAt(known.length())))
                .max(Comparator.comparingInt(String::length))
                .orElse("");
        if (!longest.equals(prefix)) {
            return null;
        }
        return prefix.isEmpty()
                ? methodName
                : StringUtils.uncapitalizeAsProperty(methodName.substring(prefix.length()));
    }

    private Optional<TableRoute> expose(
            RouteDraft draft, ControllerLookup.Controller controller, String action, ActionName target) {
        String methodName = draft.settings().methodName(action);
        boolean anyController = target.controller().equals(ActionName.ANY_CONTROLLER);
        Optional<RouteDraft> fixed = FixedParameters.fix(draft, "action", spell(action))
                .flatMap(next -> anyController
                        ? FixedParameters.fix(next, "controller", spell(controller.name()))
                        : Optional.of(next))
                .filter(next -> controller.has(methodName));
        if (fixed.isEmpty()) {
            return Optional.empty();
        }
        ActionMethod method = controller.action(methodName, null);
        if (named.contains(method.key())) {
            return Optional.empty();
        }
        // If the action requires an optional variable without a default, its route requires that variable too.
        List<TemplatePart> path = fixed.get().path();
        for (String variable : method.required(name -> true)) {
            path = draft.defaults().containsKey(variable) ? path : TemplateParts.require(path, variable);
        }
        Set<String> declared = draft.settings().methods;
        Set<String> methods = target.action().equals(ActionName.ANY_ACTION) || declared.isEmpty()
                ? ConventionMethods.of(action, declared)
                : declared;
        TableRoute route = factory.create(
                new RouteDraft(
                        draft.entry(),
                        draft.settings().withMethods(Objects.requireNonNullElse(methods, declared)),
                        path,
                        fixed.get().host(),
                        fixed.get().defaults()),
                new RouteTarget.Action(controller.name(), draft.settings().linkName(action), methodName, method),
                RouteName.Source.CONVENTION);
        if (methods == null || leftOut.contains(controller + "::" + methodName)) {
            withheld.add(route);
            return Optional.empty();
        }
        return RouteValidator.unsupplied(route).isEmpty() ? Optional.of(route) : Optional.empty();
    }

    /** Removes each route whose action another convention route has behind the same guards and more. */
    void withholdLessGuarded(List<List<TableRoute>> expansions) {
        Map<@Nullable ActionMethod, Set<Set<Object>>> guards = new HashMap<>();
        expansions.forEach(
                routes -> routes.forEach(route -> guards.computeIfAbsent(route.actionMethod(), first -> new HashSet<>())
                        .add(guardsOf(route))));
        for (List<TableRoute> routes : expansions) {
            routes.removeIf(route -> {
                Set<Object> own = guardsOf(route);
                return guards.getOrDefault(route.actionMethod(), Set.of()).stream()
                                .anyMatch(other -> other.size() > own.size() && other.containsAll(own))
                        && withheld.add(route);
            });
        }
    }

    private static Set<Object> guardsOf(TableRoute route) {
        Set<Object> guards = new HashSet<>(route.options().middleware());
        if (route.options().needsKeys()) {
            guards.add(EntryKey.SIGNED);
        }
        return guards;
    }

    private String spell(String name) {
        return expansion.style().spell(name);
    }
}

package io.leadrouter.internal.inspect.views;

import io.leadrouter.Router;
import io.leadrouter.internal.core.link.ParamsCondition;
import io.leadrouter.internal.core.problem.ProblemException;
import io.leadrouter.internal.core.problem.SpellingHints;
import io.leadrouter.internal.core.table.ActionMethod;
import io.leadrouter.internal.core.table.HttpMethods;
import io.leadrouter.internal.core.table.RouteTable;
import io.leadrouter.internal.core.table.TableRoute;
import io.leadrouter.internal.core.table.TargetHints;
import io.leadrouter.internal.core.template.RouteTemplate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.logging.LogFactory;
import org.springframework.beans.BeanUtils;
import org.springframework.util.PatternMatchUtils;

/** Refuses a link only if it fails on every page, since any route may render any view. */
final class RouteLinkValidator {

    private final RouteTable table;
    private final Supplier<RouteTable> annotated;
    private final Set<String> scopes = new TreeSet<>();

    /** The parameters that a link inherits on some page. */
    private final Set<String> inheritable = new HashSet<>();

    private final Set<String> persistedInQuery = new HashSet<>();

    RouteLinkValidator(RouteTable table, Supplier<RouteTable> annotated) {
        this.table = table;
        this.annotated = annotated;
        for (TableRoute route : table.routes()) {
            if (route.scope() != null) {
                scopes.add(route.scope());
            }
            inheritable.addAll(route.options().persist());
            persistedInQuery.addAll(route.options().persistQuery());
            RouteTemplate host = route.conditions().host();
            if (host != null) {
                host.slots().forEach(slot -> inheritable.add(slot.name()));
            }
        }
    }

    /** @throws ProblemException if the link cannot work */
    void check(RouteLink link) {
        String target = link.target();
        if (target.equals(".")) {
            return;
        }
        String unscoped = RouteTable.absolute(target, null);
        List<String> meanings = Stream.concat(
                        Stream.of(unscoped), scopes.stream().map(scope -> RouteTable.absolute(target, scope)))
                .distinct()
                .toList();
        if (link.pattern()) {
            checkPattern(target, meanings);
            return;
        }
        List<TableRoute> routes = meanings.stream().flatMap(this::find).toList();
        if (routes.isEmpty()
                && link.written() != RouteLink.Written.AS_LINK
                && (table.routes().isEmpty() || link.written() == RouteLink.Written.DATA_WORD)) {
            String hint = TargetHints.hint(unscoped, table);
            if (!hint.isEmpty()) {
                LogFactory.getLog(Router.class)
                        .warn("A data-route-* attribute with the value '" + target
                                + "' stays as it is, since no route has that name." + hint);
            }
            return;
        }
        if (routes.isEmpty()) {
            throw ProblemException.absence("No route has the name or action '" + target + "'"
                    + (target.startsWith(".") ? " in any scope." : ".")
                    + TargetHints.hint(unscoped, table, annotated.get()));
        }
        List<TableRoute> reached = reached(link, routes);
        Set<String> given = link.given();
        if (given != null
                && reached.stream()
                        .noneMatch(route -> missing(route, link, given).isEmpty())) {
            throw lacking(link, reached, given);
        }
    }

    /** Returns the target's routes that take the method which the attribute implies. */
    private static List<TableRoute> reached(RouteLink link, List<TableRoute> routes) {
        RouteLink.Sending sending = link.sending();
        String method = sending == null ? null : sending.method();
        if (sending == null || method == null) {
            return routes;
        }
        boolean overrides = sending.sender() == RouteLink.Sender.FORM && method.equals("POST");
        List<TableRoute> reached = routes.stream()
                .filter(route -> route.methods().isEmpty()
                        || route.methods().contains(method)
                        || (overrides && !Collections.disjoint(route.methods(), HttpMethods.HIDDEN)))
                .toList();
        if (reached.isEmpty()) {
            String message = "route:" + sending.attribute() + " leads to '" + link.target() + "' with " + method
                    + ", which " + routes.get(0) + " does not take.";
            if (sending.sender() != RouteLink.Sender.BROWSER) {
                throw new ProblemException(message);
            }
            // A script may read the URL from the attribute, and send another method.
            LogFactory.getLog(Router.class).warn(message);
        }
        return reached.isEmpty() || sending.sender() == RouteLink.Sender.BROWSER ? routes : reached;
    }

    private Stream<TableRoute> find(String target) {
        List<TableRoute> routes = table.find(target);
        return (routes.isEmpty() ? annotated.get().find(target) : routes).stream();
    }

    private void checkPattern(String pattern, List<String> meanings) {
        String[] patterns = meanings.toArray(String[]::new);
        if (Stream.concat(table.routes().stream(), annotated.get().routes().stream())
                .noneMatch(route -> route.name() != null && PatternMatchUtils.simpleMatch(patterns, route.name()))) {
            throw ProblemException.absence("#routes.current('" + pattern + "') is never true: no route has such a name."
                    + TargetHints.hint(pattern, table));
        }
    }

    private List<String> missing(TableRoute route, RouteLink link, Set<String> given) {
        // An entity gives its parents, but a parameter that is nearly a parent's name was meant for that.
        Set<String> ofEntities = route.filledFromEntities(given);
        List<String> others = given.stream()
                .filter(name -> route.positionOf(name) < 0
                        && (route.actionMethod() == null
                                || !route.actionMethod().parameters().containsKey(name)))
                .toList();
        ofEntities.removeIf(name -> SpellingHints.nearest(name, others).isPresent());
        List<String> missing = new ArrayList<>(route.unfilled(
                name -> given.contains(name) || inheritable.contains(name) || ofEntities.contains(name)));
        boolean addsParameters = link.sending() != null && link.sending().sender() != RouteLink.Sender.BROWSER;
        if (!addsParameters
                && route.options().resolver() == null
                && given.stream().noneMatch(name -> mayHaveFields(route, name))) {
            ParamsCondition.requiredBy(route).stream()
                    .filter(name -> !persistedInQuery.contains(name)
                            && given.stream()
                                    .noneMatch(one -> name.equals(one)
                                            || name.startsWith(one + "[")
                                            || name.startsWith(one + ".")))
                    .forEach(missing::add);
        }
        return missing;
    }

    /** Whether a value may be an object that is written as several parameters. */
    private static boolean mayHaveFields(TableRoute route, String name) {
        ActionMethod action = route.actionMethod();
        return action != null
                && route.positionOf(name) < 0
                && action.arguments().stream()
                        .anyMatch(argument -> name.equals(argument.getParameterName())
                                && !BeanUtils.isSimpleProperty(argument.getParameterType()));
    }

    private ProblemException lacking(RouteLink link, List<TableRoute> routes, Set<String> given) {
        TableRoute nearest = routes.get(0);
        for (TableRoute route : routes) {
            nearest = missing(route, link, given).size()
                            < missing(nearest, link, given).size()
                    ? route
                    : nearest;
        }
        List<String> missing = missing(nearest, link, given);
        Set<String> unused = new TreeSet<>(given);
        unused.removeAll(nearest.variables());
        return new ProblemException("The link to '" + link.target() + "' lacks "
                + missing.stream().map(name -> "'" + name + "'").collect(Collectors.joining(" and "))
                + ", which " + nearest + " needs."
                + missing.stream()
                        .flatMap(name -> SpellingHints.nearest(name, unused).stream()
                                .map(typo -> " Did you mean '" + name + "' for '" + typo + "'?"))
                        .collect(Collectors.joining()));
    }
}

package io.leadrouter.internal.mvc.thymeleaf;

import io.leadrouter.Router;
import io.leadrouter.internal.core.problem.ProblemException;
import io.leadrouter.internal.core.problem.SpellingHints;
import io.leadrouter.internal.core.table.RouteTable;
import io.leadrouter.internal.core.table.TableRoute;
import io.leadrouter.internal.core.template.RouteTemplate;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.logging.LogFactory;
import org.springframework.util.PatternMatchUtils;

/** Refuses a link only if it fails on every page, since any route may render any template. */
final class TemplateLinkValidator {

    private final RouteTable table;
    private final Supplier<RouteTable> annotated;
    private final Set<String> scopes = new TreeSet<>();

    /** The parameters that a link inherits on some page. */
    private final Set<String> inheritable = new HashSet<>();

    TemplateLinkValidator(RouteTable table, Supplier<RouteTable> annotated) {
        this.table = table;
        this.annotated = annotated;
        for (TableRoute route : table.routes()) {
            if (route.scope() != null) {
                scopes.add(route.scope());
            }
            inheritable.addAll(route.options().persist());
            RouteTemplate host = route.conditions().host();
            if (host != null) {
                host.slots().forEach(slot -> inheritable.add(slot.name()));
            }
        }
    }

    /** @throws ProblemException if the link cannot work */
    void check(TemplateLink link) {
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
                && link.written() != TemplateLink.Written.AS_LINK
                && (table.routes().isEmpty() || link.written() == TemplateLink.Written.DATA_WORD)) {
            String hint = RouteTable.hint(unscoped, table);
            if (!hint.isEmpty()) {
                LogFactory.getLog(Router.class)
                        .warn("A data-route-* attribute with the value '" + target
                                + "' stays as it is, since no route has that name." + hint);
            }
            return;
        }
        if (routes.isEmpty()) {
            throw new ProblemException("No route has the name or action '" + target + "'"
                    + (target.startsWith(".") ? " in any scope." : ".")
                    + RouteTable.hint(unscoped, table, annotated.get()));
        }
        Set<String> given = link.given();
        if (given != null
                && routes.stream().noneMatch(route -> missing(route, given).isEmpty())) {
            throw lacking(target, routes, given);
        }
    }

    private Stream<TableRoute> find(String target) {
        List<TableRoute> routes = table.find(target);
        return (routes.isEmpty() ? annotated.get().find(target) : routes).stream();
    }

    private void checkPattern(String pattern, List<String> meanings) {
        String[] patterns = meanings.toArray(String[]::new);
        if (Stream.concat(table.routes().stream(), annotated.get().routes().stream())
                .noneMatch(route -> route.name() != null && PatternMatchUtils.simpleMatch(patterns, route.name()))) {
            throw new ProblemException("#routes.current('" + pattern + "') is never true: no route has such a name."
                    + RouteTable.hint(pattern, table));
        }
    }

    private List<String> missing(TableRoute route, Set<String> given) {
        return route.unfilled(name -> given.contains(name) || inheritable.contains(name));
    }

    private ProblemException lacking(String target, List<TableRoute> routes, Set<String> given) {
        TableRoute nearest = routes.get(0);
        for (TableRoute route : routes) {
            nearest = missing(route, given).size() < missing(nearest, given).size() ? route : nearest;
        }
        List<String> missing = missing(nearest, given);
        Set<String> unused = new TreeSet<>(given);
        unused.removeAll(nearest.variables());
        return new ProblemException("The link to '" + target + "' lacks "
                + missing.stream().map(name -> "'" + name + "'").collect(Collectors.joining(" and "))
                + ", which " + nearest + " needs."
                + missing.stream()
                        .flatMap(name -> SpellingHints.nearest(name, unused).stream()
                                .map(slip -> " Did you mean '" + name + "' for '" + slip + "'?"))
                        .collect(Collectors.joining()));
    }
}

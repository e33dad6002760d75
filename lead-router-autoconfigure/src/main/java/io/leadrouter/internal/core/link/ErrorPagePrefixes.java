package io.leadrouter.internal.core.link;

import io.leadrouter.internal.core.regex.VariableRegex;
import io.leadrouter.internal.core.table.RouteTable;
import io.leadrouter.internal.core.table.TableRoute;
import io.leadrouter.internal.core.template.RouteTemplate;
import io.leadrouter.internal.core.template.TemplatePart;
import io.leadrouter.internal.core.template.TemplateParts;
import io.leadrouter.internal.core.url.DecodedPath;
import io.leadrouter.internal.core.url.RejectedUrlException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Finds the values that the links of an error page inherit when no route matched the request. They come from the host
 * and from the longest prefix of a route's template that matches: if <code>/{locale}/posts</code> persists its locale,
 * the error page at {@code /de/nope} inherits "de". The prefixes form a tree, one level for each segment. Immutable.
 */
final class ErrorPagePrefixes {

    private static final String REST = "(rest)";
    private static final TemplatePart ANY_REST = new TemplatePart.Group(
            List.of(new TemplatePart.Literal("/"), new TemplatePart.Variable(REST, new VariableRegex("(?s).*"))),
            TemplatePart.Times.OPTIONAL);

    /**
     * The result of matching a request against the prefixes.
     *
     * @param page the request's URL as a route, with variables where the prefix has them
     * @param values the values of the page's variables
     */
    record Fit(
            TableRoute page,
            Map<String, Object> values,
            Map<String, Object> inherited,
            @Nullable String scope,
            List<String> persistQuery) {}

    /** The first segments of a template, which some routes share. */
    private static final class Prefix {
        final @Nullable RouteTemplate host;
        final List<TemplatePart> parts;
        final RouteTemplate template;
        final Map<String, Prefix> longer = new LinkedHashMap<>();

        /** The names that any of the routes passes on. */
        final Set<String> passed = new HashSet<>();

        /** The fixed parameters that all of the routes pass on. */
        final Map<String, Object> fixed;

        /** The query parameters that all of the routes pass on. */
        final List<String> persistQuery;

        /** The scope that all of the routes are in; null if they share none. */
        @Nullable
        String scope;

        Prefix(List<TemplatePart> parts, TableRoute first) {
            this.host = first.conditions().host();
            this.parts = List.copyOf(parts);
            this.template = RouteTemplate.ofPath(TemplateParts.concat(parts, List.of(ANY_REST)));
            this.fixed = new HashMap<>(first.defaults());
            this.persistQuery = new ArrayList<>(first.options().persistQuery());
            this.scope = first.scope();
        }

        void add(TableRoute route, Set<String> persist) {
            persist.stream()
                    .filter(name -> !route.options().sealed().containsKey(name))
                    .forEach(passed::add);
            fixed.entrySet()
                    .removeIf(entry -> !persist.contains(entry.getKey())
                            || route.positionOf(entry.getKey()) < route.slots().size()
                            || !entry.getValue().equals(route.defaultAt(route.positionOf(entry.getKey()))));
            persistQuery.retainAll(route.options().persistQuery());
            scope = Objects.equals(scope, route.scope()) ? scope : null;
        }
    }

    /** A prefix that a path starts with. */
    private record Step(Prefix prefix, Map<String, Object> values, int length) {

        Map<String, Object> inherited() {
            Map<String, Object> inherited = new HashMap<>(values);
            inherited.keySet().retainAll(prefix.passed);
            inherited.putAll(prefix.fixed);
            return inherited;
        }

        long passedVariables() {
            return prefix.template.slots().stream()
                    .filter(slot -> prefix.passed.contains(slot.name()))
                    .count();
        }
    }

    /** Ranks a literal prefix highest, since it says more about a path than a prefix with a variable does. */
    private static final Comparator<Step> BETTER = Comparator.<Step, Boolean>comparing(
                    step -> step.length() > 0 && step.prefix().template.slots().size() == 1)
            .thenComparingInt(step -> step.inherited().size())
            .thenComparingInt(Step::length)
            .thenComparingLong(Step::passedVariables);

    private final Map<String, Prefix> byHost = new LinkedHashMap<>();
    private final Set<String> inheritable = new HashSet<>();

    /** @param passedOn gives the parameters of a route that an error page below one of its prefixes inherits */
    ErrorPagePrefixes(RouteTable table, Function<TableRoute, Set<String>> passedOn) {
        for (TableRoute route : table.routes()) {
            Set<String> persist = passedOn.apply(route);
            inheritable.addAll(persist);
            inheritable.addAll(route.variables()
                    .subList(route.path().slots().size(), route.slots().size()));
            Prefix prefix =
                    byHost.computeIfAbsent(Objects.toString(route.host(), ""), host -> new Prefix(List.of(), route));
            prefix.add(route, persist);
            List<List<TemplatePart>> segments =
                    TemplateParts.segments(route.path().parts());
            segments.remove(List.of(new TemplatePart.Literal("/")));
            for (List<TemplatePart> segment : segments) {
                List<TemplatePart> parts = TemplateParts.concat(prefix.parts, segment);
                prefix = prefix.longer.computeIfAbsent(
                        RouteTemplate.ofPath(segment).toString(), text -> new Prefix(parts, route));
                prefix.add(route, persist);
            }
        }
    }

    /** Whether links inherit a parameter on some page. */
    boolean isInheritable(String name) {
        return inheritable.contains(name);
    }

    /**
     * Returns null if no route accepts the host. If the path gives equally many values, routes that name the host win
     * over those that accept any.
     */
    @Nullable
    Fit fit(String host, DecodedPath path) {
        Map<String, Object> inherited = new HashMap<>();
        Fit best = null;
        int most = -1;
        for (Prefix root : byHost.values()) {
            Map<String, Object> hostValues = root.host == null ? Map.of() : read(root.host, DecodedPath.plain(host));
            if (hostValues != null) {
                Fit fit = fit(root, hostValues, path);
                hostValues.forEach(inherited::putIfAbsent);
                int fromPath = fit.inherited().size() - hostValues.size();
                if (best == null
                        || fromPath > most
                        || (fromPath == most && best.page().host() == null)) {
                    best = fit;
                    most = fromPath;
                }
            }
        }
        if (best == null) {
            return null;
        }
        inherited.putAll(best.inherited());
        return new Fit(best.page(), best.values(), inherited, best.scope(), best.persistQuery());
    }

    private static Fit fit(Prefix root, Map<String, Object> hostValues, DecodedPath path) {
        // Variables after the last inherited one belong to single routes, none of which matched, so they stay literal
        // text.
        Step chosen = new Step(root, Map.of(), 0);
        Step last = chosen;
        for (Step step = next(root, path); step != null; step = next(step.prefix(), path)) {
            chosen = step.passedVariables() > chosen.passedVariables() ? step : chosen;
            last = step;
        }
        Map<String, Object> values = new HashMap<>(chosen.values());
        values.putAll(hostValues);
        Map<String, Object> inherited = chosen.inherited();
        inherited.putAll(last.prefix().fixed);
        inherited.putAll(hostValues);
        List<TemplatePart> parts = new ArrayList<>(chosen.prefix().parts);
        if (chosen.length() < path.text().length() && !path.text().equals("/")) {
            DecodedPath rest = new DecodedPath(
                    path.text().substring(chosen.length()), path.masked().substring(chosen.length()));
            parts.add(new TemplatePart.Literal(rest.text(), rest.encoded()));
        }
        return new Fit(
                LinkTarget.page(parts, root.host, null),
                values,
                inherited,
                last.prefix().scope,
                last.prefix().persistQuery);
    }

    private static @Nullable Step next(Prefix prefix, DecodedPath path) {
        Step best = null;
        for (Prefix longer : prefix.longer.values()) {
            Map<String, Object> values = read(longer.template, path);
            if (values != null) {
                Object rest = values.remove(REST);
                int length = prefixLength(path, rest);
                Step step = new Step(longer, values, length);
                best = best == null || BETTER.compare(step, best) > 0 ? step : best;
            }
        }
        return best;
    }

    private static int prefixLength(DecodedPath path, @Nullable Object rest) {
        int length = path.text().length();
        if (rest != null) {
            return length - rest.toString().length() - 1;
        }
        return path.masked().endsWith("/") ? length - 1 : length;
    }

    /** Returns the values of a template's variables; null if it does not match. */
    static @Nullable Map<String, Object> read(RouteTemplate template, DecodedPath subject) {
        @Nullable Object[] read;
        try {
            read = template.read(subject);
        } catch (RejectedUrlException tooCostly) {
            return null;
        }
        if (read == null) {
            return null;
        }
        Map<String, Object> values = new HashMap<>();
        for (int i = 0; i < read.length; i++) {
            Object value = read[i];
            if (value != null) {
                values.put(template.slots().get(i).name(), value);
            }
        }
        return values;
    }
}

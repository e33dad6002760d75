package io.leadrouter.internal.core.match;

import io.leadrouter.Router;
import io.leadrouter.internal.core.table.TableRoute;
import io.leadrouter.internal.core.template.RouteTemplate;
import io.leadrouter.internal.core.template.TemplatePart;
import io.leadrouter.internal.core.template.TemplateParts;
import io.leadrouter.internal.core.url.DecodedPath;
import io.leadrouter.internal.core.url.RequestAddress;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/** The rules of matching at their plainest: each route in turn, each template by recursion, each regex by Java. */
final class PlainMatcher {

    private static final Map<String, Pattern> COMPILED = new HashMap<>();

    private final List<TableRoute> routes;

    PlainMatcher(Router router) {
        this.routes = router.routes().stream().map(TableRoute.class::cast).toList();
    }

    /** The route's name and its parameters. */
    Optional<List<Object>> match(String method, String url) {
        Optional<List<Object>> named = method.equals("HEAD") || method.equals("OPTIONS")
                ? first(methods -> methods.contains(method), url)
                : Optional.empty();
        return named.or(() -> first(
                methods -> methods.isEmpty()
                        || methods.contains(method)
                        || (method.equals("HEAD") && methods.contains("GET")),
                url));
    }

    private Optional<List<Object>> first(Predicate<Set<String>> methods, String url) {
        RequestAddress address = RequestAddress.parse(url);
        for (TableRoute route : address == null ? List.<TableRoute>of() : routes) {
            List<String[]> captures = new ArrayList<>();
            RouteTemplate host = route.conditions().host();
            if (methods.test(route.methods())
                    && read(route.path().parts(), address.path(), 0, '/', captures)
                    && (host == null
                            || (address.host() != null
                                    && read(host.parts(), DecodedPath.plain(address.host()), 0, '.', captures)))) {
                return Optional.of(List.of(route.name(), params(route, captures)));
            }
        }
        return Optional.empty();
    }

    private static Map<String, Object> params(TableRoute route, List<String[]> captures) {
        Map<String, Object> params = new HashMap<>(route.defaults());
        for (RouteTemplate.Slot slot : route.slots()) {
            List<String> values = captures.stream()
                    .filter(capture -> capture[0].equals(slot.name()) && !capture[1].isEmpty())
                    .map(capture -> capture[1])
                    .toList();
            if (!values.isEmpty()) {
                params.put(slot.name(), slot.repeated() ? values : values.get(0));
            } else if (slot.repeated()) {
                params.putIfAbsent(slot.name(), List.of());
            }
        }
        return params;
    }

    private static boolean read(
            List<TemplatePart> parts, DecodedPath subject, int at, char separator, List<String[]> captures) {
        String text = subject.text();
        if (parts.isEmpty()) {
            return at == text.length() || text.equals("/");
        }
        List<TemplatePart> rest = parts.subList(1, parts.size());
        if (parts.get(0) instanceof TemplatePart.Literal literal) {
            return subject.masked().startsWith(literal.text(), at)
                    && read(rest, subject, at + literal.text().length(), separator, captures);
        }
        if (parts.get(0) instanceof TemplatePart.Group group) {
            List<TemplatePart> again = group.times().repeats()
                    ? List.of(new TemplatePart.Group(group.parts(), TemplatePart.Times.ANY))
                    : List.of();
            return read(
                            TemplateParts.concat(TemplateParts.concat(group.parts(), again), rest),
                            subject,
                            at,
                            separator,
                            captures)
                    || (group.times().mayBeAbsent() && read(rest, subject, at, separator, captures));
        }
        TemplatePart.Variable variable = (TemplatePart.Variable) parts.get(0);
        for (int end : ends(variable, subject, at, separator)) {
            captures.add(new String[] {variable.name(), text.substring(at, end)});
            if (read(rest, subject, end, separator, captures)) {
                return true;
            }
            captures.remove(captures.size() - 1);
        }
        return false;
    }

    private static List<Integer> ends(TemplatePart.Variable variable, DecodedPath subject, int at, char separator) {
        String text = subject.text();
        int segmentEnd = (subject.masked() + separator).indexOf(separator, at);
        List<Integer> ends = new ArrayList<>();
        for (int end = text.length(); end >= at; end--) {
            if (variable.regex() == null
                    ? end > at && end < segmentEnd
                    : COMPILED.computeIfAbsent(
                                    variable.regex().source(), source -> Pattern.compile(source, Pattern.DOTALL))
                            .matcher(text.substring(at, end))
                            .matches()) {
                ends.add(end);
            }
        }
        if (variable.regex() == null && segmentEnd > at) {
            ends.add(segmentEnd);
        }
        return ends;
    }
}

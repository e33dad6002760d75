package io.leadrouter.internal.tools.assertions;

import io.leadrouter.LinkException;
import io.leadrouter.internal.core.match.MatchResult;
import io.leadrouter.internal.core.table.HttpMethods;
import io.leadrouter.internal.core.table.RouteTable;
import io.leadrouter.internal.core.table.TableRoute;
import io.leadrouter.internal.core.table.TargetHints;
import io.leadrouter.internal.router.RouterSnapshot;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Writes links to every route and follows them. A route that cannot be tried counts as a failure. Used once. */
public final class RoundTripCheck {

    /** The values of a link to the routes of a name, an action or a template. */
    public record Sample(String route, Map<String, ?> values) {}

    private final RouterSnapshot snapshot;
    private final List<Sample> samples;
    private final Collection<String> ignored;
    private final SampleValues madeUp = new SampleValues();
    private final Set<TableRoute> settled = new HashSet<>();
    private final List<String> failures = new ArrayList<>();

    public RoundTripCheck(RouterSnapshot snapshot, List<Sample> samples, Collection<String> ignored) {
        this.snapshot = snapshot;
        this.samples = samples;
        this.ignored = ignored;
    }

    public List<String> failures() {
        ignored.forEach(key -> settled.addAll(routesOf(key)));
        samples.forEach(this::tryGiven);
        for (TableRoute route : snapshot.table().routes()) {
            if (!settled.contains(route)) {
                tryMadeUp(route).ifPresent(failure -> fail(route, failure));
            }
        }
        return failures;
    }

    private List<TableRoute> routesOf(String key) {
        RouteTable table = snapshot.table();
        List<TableRoute> routes = Stream.concat(
                        table.find(key).stream(),
                        table.routes().stream().filter(route -> route.template().equals(key)))
                .toList();
        if (routes.isEmpty()) {
            failures.add("- No route has the name, action or template '" + key + "'." + TargetHints.hint(key, table));
        }
        return routes;
    }

    /** Of several routes with one name, a sample need fit only one; the others are then tried by themselves. */
    private void tryGiven(Sample sample) {
        List<TableRoute> routes = routesOf(sample.route());
        List<String> refusals = new ArrayList<>();
        for (TableRoute route : routes) {
            try {
                follow(route, sample.values()).ifPresent(failure -> fail(route, failure));
                settled.add(route);
            } catch (LinkException refused) {
                refusals.add("- The sample " + sample.values() + " gives no link. " + refused.getMessage());
            }
        }
        if (refusals.size() == routes.size()) {
            failures.addAll(refusals);
            settled.addAll(routes);
        }
    }

    private Optional<String> tryMadeUp(TableRoute route) {
        if (route.options().resolver() != null) {
            return Optional.of(needsSample(route, "only its resolver knows which values exist"));
        }
        return tryMadeUp(route, false).or(() -> tryMadeUp(route, true));
    }

    /** One link that comes back is enough: that an earlier route takes some of the values is how tables are meant to work. */
    private Optional<String> tryMadeUp(TableRoute route, boolean withOptional) {
        Optional<String> firstFailure = Optional.empty();
        for (Map<String, Object> values : madeUp.of(route, withOptional)) {
            try {
                Optional<String> failure = follow(route, values);
                if (failure.isEmpty()) {
                    return failure;
                }
                firstFailure = firstFailure.or(() -> failure);
            } catch (LinkException unfit) {
                // The next values may suit the template better.
            }
        }
        return firstFailure.or(
                () -> Optional.of(needsSample(route, "no made-up values fit its template, regexes and codecs")));
    }

    private static String needsSample(TableRoute route, String reason) {
        return "not tried, since " + reason + ". Add withSample(\""
                + (route.name() != null ? route.name() : route.template().replace("\\", "\\\\")) + "\", Map.of(...)).";
    }

    /** A route that names methods must get each of them; one that takes any method, at least one. */
    private Optional<String> follow(TableRoute route, Map<String, ?> values) {
        SampleLink link = new SampleLink(snapshot, route, values);
        Collection<String> methods = route.methods().isEmpty() ? HttpMethods.COMMON : route.methods();
        List<String> wrong = methods.stream()
                .flatMap(method -> link.follow(method, match -> changed(values, match)).stream())
                .toList();
        return route.methods().isEmpty() && wrong.size() < methods.size()
                ? Optional.empty()
                : wrong.stream().findFirst();
    }

    /** The writer proves that plain values come back as their text. What a codec or a resolver makes, it cannot know. */
    private static Optional<String> changed(Map<String, ?> values, MatchResult match) {
        return values.entrySet().stream()
                .filter(entry -> entry.getValue() != null)
                .filter(entry -> {
                    Object back = match.params().get(entry.getKey());
                    boolean converted = match.route().options().codecs().containsKey(entry.getKey())
                            || (back != null && !back.equals(match.written().get(entry.getKey())));
                    return converted && !ValueEquality.same(entry.getValue(), back);
                })
                .findFirst()
                .map(entry -> "was written with " + entry.getKey() + "=" + entry.getValue() + ", but comes back with "
                        + entry.getKey() + "=" + match.params().get(entry.getKey()));
    }

    private void fail(TableRoute route, String failure) {
        failures.add("- " + route + ": " + failure.replace("\n", "\n  "));
    }
}

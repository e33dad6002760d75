package io.leadrouter.internal.tools.convert;

import io.leadrouter.Link;
import io.leadrouter.LinkException;
import io.leadrouter.LinkGenerator;
import io.leadrouter.internal.core.endpoint.Endpoint;
import io.leadrouter.internal.core.endpoint.Endpoints;
import io.leadrouter.internal.core.endpoint.ExampleRequest;
import io.leadrouter.internal.core.link.DefaultLink;
import io.leadrouter.internal.core.problem.ProblemException;
import io.leadrouter.internal.core.regex.VariableRegex;
import io.leadrouter.internal.core.table.HttpMethods;
import io.leadrouter.internal.core.table.RouteOptions;
import io.leadrouter.internal.core.table.TableRoute;
import io.leadrouter.internal.core.url.DecodedPath;
import io.leadrouter.internal.core.url.PercentEncoding;
import io.leadrouter.internal.core.url.QueryString;
import io.leadrouter.internal.core.url.RequestAddress;
import io.leadrouter.internal.inspect.analysis.SampleAddresses;
import io.leadrouter.internal.inspect.inputs.ActionInput;
import io.leadrouter.internal.inspect.inputs.ActionInputReader;
import io.leadrouter.internal.inspect.inputs.ValueType;
import io.leadrouter.internal.router.DefaultRouter;
import io.leadrouter.internal.router.RouterSnapshot;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.context.ApplicationContext;
import org.springframework.util.StringUtils;

/**
 * Finds the link by name for a hand-written URL. It gives each expression a sample value, asks who answers that URL, and has the real
 * link generator write it again. Not thread-safe.
 */
final class LinkFinder {

    private final RouterSnapshot snapshot;
    private final LinkGenerator links;
    private final ActionInputReader inputs;
    private final Set<String> inherited = new HashSet<>();

    /** One way to read a URL, with the samples for which its endpoint gets the request. */
    private record Candidate(
            Endpoint endpoint, Map<String, Value> values, Map<String, String> samples, ExampleRequest request) {}

    LinkFinder(DefaultRouter router, ApplicationContext context) {
        this.snapshot = router.snapshot();
        this.links = router.links();
        this.inputs = new ActionInputReader(context, snapshot.context());
        snapshot.table()
                .routes()
                .forEach(route -> inherited.addAll(route.options().persist()));
    }

    /**
     * Returns null for the URL of a static file.
     *
     * @param form whether a form sends it
     * @throws ProblemException with the reason why no link by name is sure to write the same URL
     */
    @Nullable
    LinkByName find(WrittenUrl url, String method, boolean form) {
        String servletPath = snapshot.baseUrl()
                .prefixes()
                .local()
                .substring(snapshot.baseUrl().contextPath().length());
        int skipped = StringUtils.countOccurrencesOf(servletPath, "/");
        boolean dispatched = url.segments().size() > skipped
                && pathOf(url.segments().subList(0, skipped), Map.of()).equals(servletPath);
        List<Value> segments =
                dispatched ? url.segments().subList(skipped, url.segments().size()) : List.of();
        List<Candidate> candidates = new ArrayList<>();
        for (Endpoint endpoint : dispatched ? snapshot.endpoints().all() : List.<Endpoint>of()) {
            if (endpoint.kind() != Endpoint.Kind.STATIC_FILES
                    && endpoint.kind() != Endpoint.Kind.OPAQUE
                    && HttpMethods.reaches(method, endpoint.route().methods())) {
                UrlReading.of(endpoint.path(), segments)
                        .forEach(values -> Optional.ofNullable(candidate(endpoint, values, segments, url, method))
                                .ifPresent(candidates::add));
            }
        }
        if (candidates.isEmpty()) {
            if (url.namesFile()) {
                return null;
            }
            throw new ProblemException("No route or annotated method is known to answer " + method + " there.");
        }
        List<String> targets = candidates.stream()
                .map(candidate -> String.valueOf(candidate.endpoint().route().target()))
                .distinct()
                .toList();
        if (targets.size() > 1) {
            throw new ProblemException("Its values decide between " + String.join(" and ", targets) + ".");
        }
        return written(candidates.get(0), url, method, form);
    }

    private static String pathOf(List<Value> segments, Map<String, String> samples) {
        return segments.stream()
                .map(segment -> "/" + PercentEncoding.VALUE.encode(textOf(segment, samples)))
                .collect(Collectors.joining());
    }

    /** @param samples by the expression */
    private static String textOf(Value value, Map<String, String> samples) {
        return value.pieces().stream()
                .map(piece -> piece.computed() ? samples.getOrDefault(piece.text(), "x") : piece.text())
                .collect(Collectors.joining());
    }

    private @Nullable Candidate candidate(
            Endpoint endpoint, Map<String, Value> variables, List<Value> segments, WrittenUrl url, String method) {
        Map<String, Value> values = new LinkedHashMap<>(variables);
        url.query().forEach(values::putIfAbsent);
        Map<String, String> samples = new HashMap<>();
        values.forEach((name, value) -> value.pieces().stream()
                .filter(Value.Piece::computed)
                .forEach(piece -> samples.putIfAbsent(piece.text(), sample(endpoint, name))));
        DecodedPath path = DecodedPath.parse(pathOf(segments, samples));
        if (path == null) {
            return null;
        }
        QueryString query = new QueryString(url.query().entrySet().stream()
                .map(pair -> new QueryString.Pair(pair.getKey(), textOf(pair.getValue(), samples)))
                .toList());
        ExampleRequest request = ExampleRequest.of(method, new RequestAddress(null, null, path), query);
        Endpoints all = snapshot.endpoints();
        // No resolver is run with made-up values: its route counts as taking them, and is then left alone.
        Endpoint winner = all.selectByUrl(
                        request, other -> other.kind() == Endpoint.Kind.ROUTE || all.mayAccept(other, request))
                .winner();
        return endpoint.equals(winner) ? new Candidate(endpoint, values, samples, request) : null;
    }

    private Stream<ActionInput> inputsOf(Endpoint endpoint, String name) {
        return Stream.ofNullable(inputs.of(endpoint.route()))
                .flatMap(found -> found.values().stream())
                .filter(input -> input.name().equals(name));
    }

    private String sample(Endpoint endpoint, String name) {
        ValueType type = inputsOf(endpoint, name)
                .map(ActionInput::type)
                .filter(each -> !each.isText())
                .findFirst()
                .orElse(null);
        VariableRegex regex = endpoint.path().slots().stream()
                .filter(slot -> slot.name().equals(name))
                .flatMap(slot -> Stream.ofNullable(slot.regex()))
                .findFirst()
                .orElse(null);
        String typed = type == null ? "x0x" : type.sample(86);
        return regex == null || regex.matches(typed) ? typed : SampleAddresses.sample(regex);
    }

    private LinkByName written(Candidate candidate, WrittenUrl url, String method, boolean form) {
        Endpoint endpoint = candidate.endpoint();
        TableRoute route = endpoint.route();
        checkRoute(endpoint, candidate.values());
        if (form && HttpMethods.HIDDEN.contains(method) && !route.options().methodOverride()) {
            throw new ProblemException(
                    "Its route has 'method-override: false', so route:action would refuse to send " + method + ".");
        }
        Map<String, String> given = new LinkedHashMap<>();
        candidate.values().forEach((name, value) -> given.put(name, textOf(value, candidate.samples())));
        String expected =
                snapshot.baseUrl().prefixes().local() + candidate.request().url();
        String reason = "It leads to " + route.target() + ", which has no name to link to.";
        for (String target : Stream.of(route.name(), endpoint.actionMethod() == null ? null : route.target())
                .filter(Objects::nonNull)
                .toList()) {
            try {
                Link link = links.to(target).with(given);
                if (link instanceof DefaultLink own && (form || !method.equals("GET"))) {
                    link = form ? own.forForm(method) : own.forScript(method);
                }
                if (link.path().equals(expected) && Objects.equals(link.route().target(), route.target())) {
                    return new LinkByName(
                            target,
                            route,
                            candidate.values(),
                            url.fragment(),
                            needNoEscaping(endpoint, candidate.values()));
                }
                reason = "A link to " + target + " would be " + link.path() + ", and not " + expected + ".";
            } catch (LinkException refused) {
                reason =
                        String.valueOf(refused.getMessage()).lines().findFirst().orElse("");
            }
        }
        throw new ProblemException(reason);
    }

    private Set<String> needNoEscaping(Endpoint endpoint, Map<String, Value> values) {
        return values.keySet().stream()
                .filter(name ->
                        inputsOf(endpoint, name).anyMatch(input -> input.type().isRestrictive()))
                .collect(Collectors.toSet());
    }

    /** One sample cannot show what depends on the current request, on code, or on the value. */
    private void checkRoute(Endpoint endpoint, Map<String, Value> values) {
        TableRoute route = endpoint.route();
        RouteOptions options = route.options();
        if (route.host() != null
                || route.scheme() != null
                || options.needsKeys()
                || !endpoint.dependsOn().isEmpty()) {
            throw new ProblemException(
                    "Its route has a host, a scheme, a signature, or code that takes part in matching.");
        }
        if (!options.persistQuery().isEmpty()
                || route.paramNames().stream()
                        .anyMatch(name -> inherited.contains(name) && !values.containsKey(name))) {
            throw new ProblemException("A link by name would inherit values from the current request.");
        }
        values.forEach((name, value) -> {
            int position = route.positionOf(name);
            if (value.isComputed() && position >= 0 && route.defaultAt(position) != null) {
                throw new ProblemException("A link by name leaves '" + name + "' out where it has its default.");
            }
            // Thymeleaf writes toString(). An id is written alike, whatever converter reads it.
            boolean isId = value.literalText().isEmpty() && value.expression().matches("(?is)\\$\\{[\\w.]*id}.*");
            if (value.isComputed()
                    && inputsOf(endpoint, name)
                            .anyMatch(input ->
                                    input.type().hasPattern() || (input.type().isCustom() && !isId))) {
                throw new ProblemException(
                        "A link by name would write '" + name + "' with the format or the converter of its parameter.");
            }
        });
    }
}

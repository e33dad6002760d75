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
import io.leadrouter.internal.core.table.Libraries;
import io.leadrouter.internal.core.table.RouteOptions;
import io.leadrouter.internal.core.table.TableRoute;
import io.leadrouter.internal.core.url.DecodedPath;
import io.leadrouter.internal.core.url.PercentEncoding;
import io.leadrouter.internal.core.url.QueryString;
import io.leadrouter.internal.core.url.RequestAddress;
import io.leadrouter.internal.inspect.access.SecurityUrls;
import io.leadrouter.internal.inspect.analysis.SampleAddresses;
import io.leadrouter.internal.inspect.inputs.ActionInput;
import io.leadrouter.internal.inspect.inputs.ActionInputReader;
import io.leadrouter.internal.inspect.inputs.ValueType;
import io.leadrouter.internal.inspect.views.LinkPath;
import io.leadrouter.internal.inspect.views.UrlText;
import io.leadrouter.internal.mvc.coexistence.MappingCatalogue;
import io.leadrouter.internal.router.DefaultRouter;
import io.leadrouter.internal.router.RouterSnapshot;
import io.leadrouter.internal.tools.links.EndpointLookup;
import io.leadrouter.internal.tools.links.StaticResources;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.context.ApplicationContext;

/**
 * Finds the link by name for a hand-written URL. It gives each expression a sample value, asks who answers that URL, and has the real
 * link generator write it again. Not thread-safe.
 */
final class LinkFinder {

    /** What requests a link by name, which decides among the routes of an action. */
    enum Sender {
        /** The link is written as it is. */
        ANY,
        FORM,
        SCRIPT
    }

    private final RouterSnapshot snapshot;
    private final EndpointLookup lookup;
    private final StaticResources files;
    private final BiPredicate<String, DecodedPath> answeredBySecurity;
    private final LinkGenerator links;
    private final ActionInputReader inputs;
    private final Set<String> inherited = new HashSet<>();

    /** One way to read a URL, with the samples for which its endpoint gets the request. */
    private record Candidate(
            Endpoint endpoint, Map<String, UrlText> values, Map<String, String> samples, ExampleRequest request) {}

    LinkFinder(DefaultRouter router, ApplicationContext context) {
        this.snapshot = router.snapshot();
        this.lookup = new EndpointLookup(snapshot.endpoints());
        this.answeredBySecurity = Libraries.hasWebSecurity(context.getClassLoader())
                ? SecurityUrls.answered(context)
                : (method, path) -> false;
        this.files = new StaticResources(MappingCatalogue.of(context));
        this.links = router.links();
        this.inputs = new ActionInputReader(context, snapshot.context());
        snapshot.table()
                .routes()
                .forEach(route -> inherited.addAll(route.options().persist()));
    }

    /**
     * Returns null for a URL that is no controller's, as those of static files and of Spring Security's filters.
     *
     * @param whole after the context path
     * @param methods those with which it may be requested, the likeliest first
     * @throws ProblemException with the reason why no link by name is sure to write the same URL
     */
    @Nullable
    LinkByName find(WrittenUrl whole, List<String> methods, Sender sender) {
        WrittenUrl url = whole.after(snapshot.baseUrl().servletPath());
        for (String method : methods) {
            if (answeredBySecurity.test(
                    method, DecodedPath.plain(whole.path('x').text()))) {
                return null;
            }
            List<Candidate> candidates = url == null ? List.of() : candidates(url, method);
            List<String> targets = candidates.stream()
                    .map(candidate ->
                            String.valueOf(candidate.endpoint().route().target()))
                    .distinct()
                    .toList();
            if (targets.size() > 1) {
                throw new ProblemException("Its values decide between " + String.join(" and ", targets) + ".");
            }
            if (!candidates.isEmpty()) {
                return written(candidates.get(0), whole, method, sender);
            }
        }
        if (whole.namesFile()
                || (url != null
                        && handlers(url.path(LinkPath.UNKNOWN), methods)
                                .findAny()
                                .isEmpty()
                        && files.mayHave(url.path(LinkPath.UNKNOWN)))) {
            return null;
        }
        throw new ProblemException(whyNotFound(url, methods));
    }

    private List<Candidate> candidates(WrittenUrl url, String method) {
        return handlers(url.path(LinkPath.UNKNOWN_IN_SEGMENT), List.of(method))
                .flatMap(endpoint -> UrlReading.of(endpoint.path(), url.segments()).stream()
                        .flatMap(values -> Stream.ofNullable(candidate(endpoint, values, url, method))))
                .toList();
    }

    private Stream<Endpoint> handlers(LinkPath path, List<String> methods) {
        return lookup.fitting(path).stream()
                .filter(endpoint -> endpoint.kind() != Endpoint.Kind.OPAQUE
                        && methods.stream()
                                .anyMatch(method -> HttpMethods.reaches(
                                        method, endpoint.route().methods())));
    }

    private String whyNotFound(@Nullable WrittenUrl url, List<String> methods) {
        LinkPath path = url == null ? null : url.path(LinkPath.UNKNOWN);
        Endpoint near = path == null
                ? null
                : handlers(path, methods)
                        .min(Comparator.comparing(endpoint -> endpoint.pattern().length()))
                        .orElse(null);
        if (url == null || near == null) {
            return "No route or annotated method is known to answer "
                    + (methods.size() == 1 ? methods.get(0) + " " : "") + "there.";
        }
        return url.segments().stream().anyMatch(UrlText::isComputed)
                        && UrlReading.of(near.path(), url.segments()).isEmpty()
                ? "It may lead to " + near.summary()
                        + ", but its computed part may be a query or several segments, and not one value."
                : "Its path fits " + near.summary()
                        + ", but that takes only some values, or only requests that meet its conditions.";
    }

    private static String pathOf(List<UrlText> segments, Map<String, String> samples) {
        return segments.stream()
                .map(segment -> "/" + PercentEncoding.VALUE.encode(textOf(segment, samples)))
                .collect(Collectors.joining());
    }

    /** @param samples by the expression */
    private static String textOf(UrlText value, Map<String, String> samples) {
        return value.pieces().stream()
                .map(piece -> piece.computed() ? samples.getOrDefault(piece.text(), "x") : piece.text())
                .collect(Collectors.joining());
    }

    private @Nullable Candidate candidate(
            Endpoint endpoint, Map<String, UrlText> variables, WrittenUrl url, String method) {
        if (!Collections.disjoint(variables.keySet(), url.query().keySet())) {
            throw new ProblemException(
                    "A parameter of its query has the name of a variable of " + endpoint.pattern() + ".");
        }
        Map<String, UrlText> values = new LinkedHashMap<>(variables);
        values.putAll(url.query());
        Map<String, String> samples = new HashMap<>();
        values.forEach((name, value) -> value.pieces().stream()
                .filter(UrlText.Piece::computed)
                .forEach(piece -> samples.putIfAbsent(piece.text(), sample(endpoint, name))));
        DecodedPath path = DecodedPath.parse(pathOf(url.segments(), samples));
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

    private LinkByName written(Candidate candidate, WrittenUrl url, String method, Sender sender) {
        Endpoint endpoint = candidate.endpoint();
        TableRoute route = endpoint.route();
        checkRoute(endpoint, candidate.values());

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
                if (link instanceof DefaultLink own && sender != Sender.ANY) {
                    link = sender == Sender.FORM ? own.forForm(method) : own.forScript(method);
                }
                if (link.path().equals(expected) && Objects.equals(link.route().target(), route.target())) {
                    return new LinkByName(
                            target,
                            route,
                            method,
                            candidate.values(),
                            url.fragment(),
                            namesTaken(candidate, ValueType::needsNoEscaping),
                            namesTaken(candidate, ValueType::hasPattern),
                            namesTaken(candidate, ValueType::isCustom));
                }
                reason = "A link to " + target + " would be " + link.path() + ", and not " + expected + ".";
            } catch (LinkException refused) {
                reason =
                        String.valueOf(refused.getMessage()).lines().findFirst().orElse("");
            }
        }
        throw new ProblemException(reason);
    }

    /** Returns the names of the values that the action takes as a certain kind of type. */
    private Set<String> namesTaken(Candidate candidate, Predicate<ValueType> kind) {
        return candidate.values().keySet().stream()
                .filter(name -> inputsOf(candidate.endpoint(), name)
                        .map(ActionInput::type)
                        .anyMatch(kind))
                .collect(Collectors.toSet());
    }

    /** One sample cannot show what depends on the current request, on code, or on the value. */
    private void checkRoute(Endpoint endpoint, Map<String, UrlText> values) {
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
        });
    }
}

package io.leadrouter.internal.inspect.analysis;

import io.leadrouter.internal.core.endpoint.Endpoint;
import io.leadrouter.internal.core.match.RouteMatcher;
import io.leadrouter.internal.core.template.RouteTemplate;
import io.leadrouter.internal.core.url.DecodedPath;
import io.leadrouter.internal.core.url.RequestAddress;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds one address for each combination of some endpoints that accept an address. Not thread-safe. */
public final class AddressPartition {

    private static final int MAX_HOST_STATES = 200_000;

    private final TemplateAutomata automata;
    private final List<Endpoint> endpoints;
    private final Boundaries boundaries;

    /** The positions of the endpoints, for each distinct path. */
    private final List<List<Integer>> byPath;

    private final WordPartition paths;
    private boolean stopped;
    private boolean complete;

    public AddressPartition(TemplateAutomata automata, List<Endpoint> endpoints) {
        this(automata, endpoints, Boundaries.NONE);
    }

    public AddressPartition(TemplateAutomata automata, List<Endpoint> endpoints, Boundaries boundaries) {
        this.boundaries = boundaries;
        this.automata = automata;
        this.endpoints = endpoints;
        this.byPath = group(IntStream.range(0, endpoints.size()).boxed().toList(), Endpoint::path);
        this.paths = new WordPartition(
                automata.paths,
                Stream.concat(languages(byPath, Endpoint::path).stream(), boundaries.paths().stream())
                        .toList());
    }

    private List<List<Integer>> group(List<Integer> positions, Function<Endpoint, RouteTemplate> template) {
        return List.copyOf(positions.stream()
                .collect(Collectors.groupingBy(
                        position -> template.apply(endpoints.get(position)).key(),
                        LinkedHashMap::new,
                        Collectors.toList()))
                .values());
    }

    private List<Language> languages(List<List<Integer>> groups, Function<Endpoint, RouteTemplate> template) {
        return groups.stream()
                .map(group -> automata.language(template.apply(endpoints.get(group.get(0)))))
                .toList();
    }

    /**
     * Hands each address to a visitor, with the rising positions of the endpoints that may accept it, until that returns
     * false. Returns false if the templates were too intricate to see all.
     *
     * @param focus the positions of the endpoints whose addresses are of interest
     */
    public boolean visit(BitSet focus, int maxStates, BiPredicate<RequestAddress, List<Integer>> visitor) {
        BitSet pathsInFocus = new BitSet();
        for (int i = 0; i < byPath.size(); i++) {
            pathsInFocus.set(i, byPath.get(i).stream().anyMatch(focus::get));
        }
        stopped = false;
        complete = true;
        BiPredicate<RequestAddress, List<Integer>> inFocus =
                (address, positions) -> positions.stream().noneMatch(focus::get) || visitor.test(address, positions);
        return paths.visit(pathsInFocus, maxStates, (word, groups) -> {
                    visitHosts(
                            TemplateAutomata.path(word),
                            members(byPath, groups).sorted().toList(),
                            inFocus);
                    return !stopped;
                })
                && complete;
    }

    private static Stream<Integer> members(List<List<Integer>> groups, List<Integer> chosen) {
        return chosen.stream().filter(group -> group < groups.size()).flatMap(group -> groups.get(group).stream());
    }

    private Stream<Endpoint> behind(List<Integer> positions) {
        return boundaries.behind().isEmpty()
                ? Stream.empty()
                : positions.stream()
                        .flatMap(position ->
                                boundaries.behind().getOrDefault(endpoints.get(position), List.of()).stream());
    }

    private void visitHosts(
            DecodedPath path, List<Integer> positions, BiPredicate<RequestAddress, List<Integer>> visitor) {
        Map<Boolean, List<Integer>> withHost = positions.stream()
                .collect(Collectors.partitioningBy(
                        position -> endpoints.get(position).conditions().host() != null));
        List<Integer> anywhere = withHost.getOrDefault(false, List.of());
        visitSchemes(null, path, anywhere, visitor);
        List<Language> hostsBehind = behind(positions)
                .distinct()
                .flatMap(endpoint -> Stream.ofNullable(endpoint.conditions().host()))
                .map(automata::language)
                .toList();
        if ((anywhere.size() < positions.size() || !hostsBehind.isEmpty()) && !stopped) {
            Function<Endpoint, RouteTemplate> host =
                    endpoint -> Objects.requireNonNull(endpoint.conditions().host());
            List<List<Integer>> byHost = group(withHost.getOrDefault(true, List.of()), host);
            complete &= new WordPartition(
                            automata.hosts,
                            Stream.concat(languages(byHost, host).stream(), hostsBehind.stream())
                                    .toList())
                    .visit(null, MAX_HOST_STATES, (word, groups) -> {
                        if (!groups.isEmpty()) {
                            visitSchemes(
                                    word,
                                    path,
                                    Stream.concat(anywhere.stream(), members(byHost, groups))
                                            .sorted()
                                            .toList(),
                                    visitor);
                        }
                        return !stopped;
                    });
        }
    }

    private void visitSchemes(
            @Nullable String host,
            DecodedPath path,
            List<Integer> positions,
            BiPredicate<RequestAddress, List<Integer>> visitor) {
        boolean matters = Stream.concat(positions.stream().map(endpoints::get), behind(positions))
                .anyMatch(endpoint -> endpoint.route().scheme() != null);
        for (String scheme :
                matters ? Arrays.asList("https", "http") : Collections.<@Nullable String>singletonList(null)) {
            RequestAddress address = new RequestAddress(scheme, host, path);
            stopped = stopped
                    || !visitor.test(
                            address,
                            positions.stream()
                                    .filter(position -> RouteMatcher.acceptsScheme(
                                            endpoints.get(position).route(), address))
                                    .toList());
        }
    }

    /** How many states the last visit has walked. */
    int statesSeen() {
        return paths.statesSeen;
    }
}

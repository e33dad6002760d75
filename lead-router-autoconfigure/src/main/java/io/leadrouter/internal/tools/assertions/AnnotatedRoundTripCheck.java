package io.leadrouter.internal.tools.assertions;

import io.leadrouter.LinkException;
import io.leadrouter.internal.core.endpoint.Endpoint;
import io.leadrouter.internal.core.endpoint.ExampleRequest;
import io.leadrouter.internal.core.endpoint.RequestInput;
import io.leadrouter.internal.core.table.HttpMethods;
import io.leadrouter.internal.core.table.TableRoute;
import io.leadrouter.internal.core.url.RequestAddress;
import io.leadrouter.internal.router.RouterSnapshot;
import io.leadrouter.internal.tools.advice.AmbiguousMappings;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;

/** Writes a link to each pattern of each annotated method, and sees who answers it. Used once. */
public final class AnnotatedRoundTripCheck {

    private final RouterSnapshot snapshot;
    private final List<RoundTripCheck.Sample> samples;
    private final Collection<String> ignored;
    private final SampleValues madeUp = new SampleValues();

    public AnnotatedRoundTripCheck(
            RouterSnapshot snapshot, List<RoundTripCheck.Sample> samples, Collection<String> ignored) {
        this.snapshot = snapshot;
        this.samples = samples;
        this.ignored = ignored;
    }

    /** Whether a key of a sample or an exception is an annotated method's, and so is none of the table's business. */
    public boolean owns(String key) {
        return snapshot.table().find(key).isEmpty()
                && !snapshot.annotatedRoutes().find(key).isEmpty();
    }

    public List<String> failures() {
        Set<String> failures = new LinkedHashSet<>();
        for (AmbiguousMappings.Tie tie : AmbiguousMappings.in(snapshot.endpoints())) {
            if (!isIgnored(tie.first().route()) && !isIgnored(tie.second().route())) {
                failures.add("- " + tie.first() + ": " + tie.request() + " fits " + tie.second() + " just as well");
            }
        }
        for (TableRoute route : snapshot.annotatedRoutes().routes()) {
            if (!isIgnored(route) && isServed(route)) {
                check(route)
                        .ifPresent(failure ->
                                failures.add("- " + route.target() + " " + route.template() + ": " + failure));
            }
        }
        return List.copyOf(failures);
    }

    private boolean isIgnored(TableRoute route) {
        return ignored.stream().anyMatch(key -> names(key, route));
    }

    private boolean names(String key, TableRoute route) {
        return snapshot.annotatedRoutes().find(key).stream().anyMatch(named -> named.hasActionOf(route));
    }

    /** Not so a controller outside a test slice, or a method with a custom condition, which needs a real request. */
    private boolean isServed(TableRoute route) {
        return snapshot.endpoints().all().stream()
                .anyMatch(endpoint -> endpoint.isRanked()
                        && !endpoint.hasCustomCondition()
                        && endpoint.route().hasActionOf(route));
    }

    /** One link that comes back is enough. */
    private Optional<String> check(TableRoute route) {
        List<Map<String, ?>> attempts = new ArrayList<>();
        samples.stream()
                .filter(sample -> names(sample.route(), route))
                .forEach(sample -> attempts.add(sample.values()));
        if (attempts.isEmpty()) {
            attempts.addAll(madeUp.of(route, true));
        }
        String firstFailure = null;
        for (Map<String, ?> values : attempts) {
            try {
                Optional<String> failure =
                        follow(route, snapshot.links().bind(route, values).address(null, null));
                if (failure.isEmpty()) {
                    return failure;
                }
                firstFailure = Objects.requireNonNullElse(firstFailure, failure.get());
            } catch (LinkException unfit) {
                // The next values may suit the pattern better.
            }
        }
        return Optional.of(Objects.requireNonNullElse(
                firstFailure,
                "not tried, since no values fit its pattern. Add withSample(\"" + route.target()
                        + "\", Map.of(...))."));
    }

    private Optional<String> follow(TableRoute route, RequestAddress address) {
        Map<RequestInput, String> inputs = RequestInput.demandedBy(route.conditions());
        Collection<String> methods = route.methods().isEmpty() ? HttpMethods.COMMON : route.methods();
        List<String> wrong = new ArrayList<>();
        for (String method : methods) {
            ExampleRequest request = new ExampleRequest(method, address, inputs);
            Endpoint answering = snapshot.endpoints().find(request);
            if (answering == null || !answering.route().hasActionOf(route)) {
                wrong.add(request + " is answered by " + Objects.toString(answering, "nobody"));
            }
        }
        return route.methods().isEmpty() && wrong.size() < methods.size()
                ? Optional.empty()
                : wrong.stream().findFirst();
    }
}

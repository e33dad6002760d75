package io.leadrouter.internal.tools.lock;

import io.leadrouter.internal.core.endpoint.Endpoint;
import io.leadrouter.internal.core.endpoint.ExampleRequest;
import io.leadrouter.internal.core.endpoint.RequestInput;
import io.leadrouter.internal.core.url.RequestAddress;
import io.leadrouter.internal.inspect.analysis.TemplateAutomata;
import io.leadrouter.internal.inspect.inputs.ActionInput;
import io.leadrouter.internal.inspect.inputs.ActionInputs;
import io.leadrouter.internal.inspect.inputs.ValueType;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Turns an example of who answers into requests that show what the action receives. */
final class ExampleVariants {

    private final LockedApplication before;
    private final LockedApplication after;

    /** The inputs that some condition reads, so that giving one a value may lead a request elsewhere. */
    private final Set<RequestInput> deciding;

    ExampleVariants(LockedApplication before, LockedApplication after) {
        this.before = before;
        this.after = after;
        this.deciding = Stream.of(before, after)
                .flatMap(side -> side.endpoints.all().stream())
                .filter(endpoint -> endpoint.conditions().negotiates())
                .flatMap(endpoint -> RequestInput.expressionsOf(endpoint.conditions()))
                .map(Map.Entry::getKey)
                .collect(Collectors.toSet());
    }

    /** Returns the request with a valid value for each input that the old action requires, or for each that it takes. */
    ExampleRequest completed(ExampleRequest request, ReceivedValues old, boolean withOptional) {
        ExampleRequest completed = request;
        List<ActionInput> inputs = old.inputs.values();
        for (int i = 0; i < inputs.size(); i++) {
            ActionInput input = inputs.get(i);
            if (old.refuses(input) || (withOptional && old.sent(input) == null)) {
                String sample = input.type().sample(withOptional ? i + 1 : 0);
                completed = with(
                        completed,
                        old,
                        input,
                        withOptional && sample.equals(input.defaultValue())
                                ? input.type().sample(i + 2)
                                : sample);
            }
        }
        return completed;
    }

    /** Returns a request for each parameter outside the path whose new type refuses a text that the old one took. */
    List<ExampleRequest> withRefusedTexts(ExampleRequest request, ReceivedValues old, ActionInputs now) {
        List<ExampleRequest> variants = new ArrayList<>();
        for (ActionInput input : old.inputs.values()) {
            now.values().stream()
                    .filter(other ->
                            input.inRequest() != null && input.inRequest().equals(other.inRequest()))
                    .forEach(other -> input.type()
                            .sampleRefusedBy(other.type())
                            .ifPresent(text -> variants.add(with(request, old, input, text))));
        }
        return variants;
    }

    /** Leaves the request as it is where the value would lead it to other endpoints. Those have an example of their own. */
    private ExampleRequest with(ExampleRequest request, ReceivedValues old, ActionInput input, String text) {
        RequestInput place = input.inRequest();
        if (place == null || old.isFromPath(input)) {
            return request;
        }
        ExampleRequest changed = request.with(place, text);
        return !deciding.contains(place)
                        || Stream.of(before, after)
                                .allMatch(side ->
                                        Objects.equals(side.endpoints.find(request), side.endpoints.find(changed)))
                ? changed
                : request;
    }

    /** Examples such as /1/1 hide that two values have changed places. */
    ExampleRequest withDistinctValues(Endpoint was, ExampleRequest request, @Nullable ActionInputs inputs) {
        RequestAddress address = request.address();
        List<String> values = ParameterValues.of(was, address).values().stream()
                .flatMap(List::stream)
                .filter(value -> !value.isEmpty())
                .toList();
        Collection<ValueType> types =
                inputs == null ? List.of() : inputs.restrictedVariables().values();
        String word = TemplateAutomata.word(address.path());
        for (String value : new LinkedHashSet<>(values)) {
            int left = Collections.frequency(values, value) - 1;
            for (int at = word.lastIndexOf(value); at > 0 && left > 0; at = word.lastIndexOf(value, at - 1)) {
                for (String other : othersLike(value, left, types)) {
                    String changed = word.substring(0, at) + other + word.substring(at + value.length());
                    if (haveSameEndpoints(address, address.withPath(TemplateAutomata.path(changed)))) {
                        word = changed;
                        left--;
                        break;
                    }
                }
            }
        }
        return request.at(address.withPath(TemplateAutomata.path(word)));
    }

    /** Returns other texts that each type accepts which accepts the value. */
    private static List<String> othersLike(String value, int number, Collection<ValueType> types) {
        char first = value.charAt(0);
        char other = Character.isDigit(first)
                ? (char) ('1' + number % 9)
                : (char) ((Character.isUpperCase(first) ? 'A' : 'a') + (number - 1) % 26);
        List<ValueType> accepting =
                types.stream().filter(type -> type.accepts(value)).toList();
        return Stream.concat(
                        Stream.of(other + value.substring(1)),
                        accepting.stream().flatMap(type -> Stream.of(type.sample(number), type.sample(number + 1))))
                .filter(text -> !text.equals(value) && accepting.stream().allMatch(type -> type.accepts(text)))
                .toList();
    }

    private boolean haveSameEndpoints(RequestAddress one, RequestAddress other) {
        return before.endpoints.at(other).equals(before.endpoints.at(one))
                && after.endpoints.at(other).equals(after.endpoints.at(one));
    }
}

package io.leadrouter.internal.inspect.analysis;

import dk.brics.automaton.Automaton;
import io.leadrouter.internal.core.endpoint.Endpoint;
import io.leadrouter.internal.core.regex.VariableRegex;
import io.leadrouter.internal.core.table.ActionMethod;
import io.leadrouter.internal.core.table.RouteConditions;
import io.leadrouter.internal.core.template.RouteTemplate;
import io.leadrouter.internal.core.template.TemplatePart;
import io.leadrouter.internal.core.url.DecodedPath;
import io.leadrouter.internal.core.url.RequestAddress;
import io.leadrouter.internal.inspect.inputs.ActionInputs;
import io.leadrouter.internal.inspect.inputs.ValueType;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.springframework.core.MethodParameter;

/** Makes up an address that a route or an endpoint accepts, or at least that the automata of its templates do. Not thread-safe. */
public final class SampleAddresses {

    private final Map<VariableRegex, String> samples = new HashMap<>();

    private final Map<String, ValueType> types;

    public SampleAddresses() {
        this(Map.of());
    }

    private SampleAddresses(Map<String, ValueType> types) {
        this.types = types;
    }

    /** Returns an address whose variables fit the types of the action's inputs, where those are known. */
    public static RequestAddress of(Endpoint endpoint, @Nullable ActionInputs inputs) {
        SampleAddresses samples = new SampleAddresses(inputs == null ? Map.of() : inputs.restrictedVariables());
        return samples.of(endpoint.path(), endpoint.conditions());
    }

    /** Returns an address whose variables fit the classes of the action's parameters; null if none of them has a known type. */
    public static @Nullable RequestAddress typed(Endpoint endpoint) {
        ActionMethod action = endpoint.actionMethod();
        Map<String, ValueType> types = new HashMap<>();
        for (String name : action == null ? List.<String>of() : endpoint.route().variables()) {
            MethodParameter parameter =
                    Objects.requireNonNull(action).parameters().get(name);
            types.compute(
                    name,
                    (key, none) -> parameter == null
                            ? null
                            : ValueType.of(parameter.nestedIfOptional().getNestedParameterType()));
        }
        return types.isEmpty() ? null : new SampleAddresses(types).of(endpoint.path(), endpoint.conditions());
    }

    public RequestAddress of(RouteTemplate path, RouteConditions conditions) {
        RouteTemplate host = conditions.host();
        String text = sample(path.parts());
        return new RequestAddress(
                conditions.scheme(),
                host == null ? null : sample(host.parts()),
                DecodedPath.plain(text.startsWith("/") ? text : "/" + text));
    }

    private String sample(List<TemplatePart> parts) {
        StringBuilder out = new StringBuilder();
        for (TemplatePart part : parts) {
            if (part instanceof TemplatePart.Literal literal) {
                out.append(literal.text());
            } else if (part instanceof TemplatePart.Variable variable) {
                out.append(sample(variable));
            } else if (part instanceof TemplatePart.Group group) {
                out.append(sample(group.parts()));
            }
        }
        return out.toString();
    }

    private String sample(TemplatePart.Variable variable) {
        ValueType type = types.get(variable.name());
        VariableRegex regex = variable.regex();
        if (type != null && (regex == null || regex.matches(type.sample(0)))) {
            return type.sample(0);
        }
        return regex == null ? "x0x" : samples.computeIfAbsent(regex, SampleAddresses::sample);
    }

    /** Returns a short, readable value of a regex. */
    public static String sample(VariableRegex regex) {
        Automaton values = regex.automaton();
        if (values == null) {
            return "x0x";
        }
        String readable = values.intersection(Automaton.makeCharRange('a', 'z')
                        .union(Automaton.makeCharRange('0', '9'))
                        .repeat(1))
                .getShortestExample(true);
        return readable != null ? readable : Objects.toString(values.getShortestExample(true), "");
    }
}

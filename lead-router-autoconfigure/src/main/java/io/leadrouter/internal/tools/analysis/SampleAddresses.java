package io.leadrouter.internal.tools.analysis;

import dk.brics.automaton.Automaton;
import io.leadrouter.internal.core.endpoint.Endpoint;
import io.leadrouter.internal.core.regex.VariableRegex;
import io.leadrouter.internal.core.table.RouteConditions;
import io.leadrouter.internal.core.template.RouteTemplate;
import io.leadrouter.internal.core.template.TemplatePart;
import io.leadrouter.internal.core.url.DecodedPath;
import io.leadrouter.internal.core.url.RequestAddress;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Makes up an address that a route or an endpoint accepts, or at least that the automata of its templates do. Not thread-safe. */
public final class SampleAddresses {

    private final Map<VariableRegex, String> samples = new HashMap<>();

    public static RequestAddress of(Endpoint endpoint) {
        return new SampleAddresses().of(endpoint.path(), endpoint.conditions());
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
                out.append(
                        variable.regex() == null
                                ? "x0x"
                                : samples.computeIfAbsent(variable.regex(), SampleAddresses::sample));
            } else if (part instanceof TemplatePart.Group group) {
                out.append(sample(group.parts()));
            }
        }
        return out.toString();
    }

    private static String sample(VariableRegex regex) {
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

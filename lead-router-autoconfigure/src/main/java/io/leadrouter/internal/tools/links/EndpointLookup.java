package io.leadrouter.internal.tools.links;

import io.leadrouter.internal.core.endpoint.Endpoint;
import io.leadrouter.internal.core.endpoint.Endpoints;
import io.leadrouter.internal.core.table.ActionMethod;
import io.leadrouter.internal.core.template.TemplatePart;
import io.leadrouter.internal.inspect.views.LinkPath;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.springframework.core.MethodParameter;
import org.springframework.web.bind.annotation.PathVariable;

/** Finds the endpoints whose path a link can have, on any host. Static files are left out. */
public final class EndpointLookup {

    private static final Set<Class<?>> WHOLE_NUMBERS = Set.of(int.class, long.class, Integer.class, Long.class);

    /**
     * The endpoints by the literal start of their template, cut before its last slash: {@code /owners} for
     * <code>/owners/{id}</code>.
     */
    private final NavigableMap<String, List<Endpoint>> byStart = new TreeMap<>();

    /**
     * The endpoints by their template with {@link LinkPath#ANY} for each variable. Most correct links are found here at
     * once.
     */
    private final Map<String, List<Endpoint>> bySpelling = new HashMap<>();

    public EndpointLookup(Endpoints endpoints) {
        for (Endpoint endpoint : endpoints.all()) {
            if (endpoint.kind() != Endpoint.Kind.STATIC_FILES) {
                List<TemplatePart> parts = endpoint.path().parts();
                String text = !parts.isEmpty()
                                && parts.get(0) instanceof TemplatePart.Literal literal
                                && literal.text().startsWith("/")
                        ? literal.text()
                        : "/";
                byStart.computeIfAbsent(text.substring(0, text.lastIndexOf('/')), start -> new ArrayList<>())
                        .add(endpoint);
                StringBuilder spelling = new StringBuilder();
                for (TemplatePart part : parts) {
                    spelling.append(part instanceof TemplatePart.Literal literal ? literal.text() : LinkPath.ANY);
                }
                bySpelling
                        .computeIfAbsent(spelling.toString(), first -> new ArrayList<>(1))
                        .add(endpoint);
            }
        }
    }

    /** Returns all that fit the path, whatever their variables accept. */
    public Set<Endpoint> fitting(LinkPath path) {
        Set<Endpoint> fitting = new LinkedHashSet<>();
        anyMatch(path, false, endpoint -> {
            fitting.add(endpoint);
            return false;
        });
        return fitting;
    }

    /**
     * Whether an endpoint that fits the path passes the test. The test may see an endpoint twice.
     *
     * @param checksValues false where a value in the link may be a placeholder
     */
    boolean anyMatch(LinkPath path, boolean checksValues, Predicate<Endpoint> test) {
        if (anyMatch(bySpelling.getOrDefault(path.text(), List.of()), path, checksValues, test)) {
            return true;
        }
        String head = path.head();
        if (!path.isLiteral()) {
            for (List<Endpoint> group :
                    byStart.subMap(head, head + Character.MAX_VALUE).values()) {
                if (anyMatch(group, path, checksValues, test)) {
                    return true;
                }
            }
        }
        for (int slash = head.lastIndexOf('/'); slash >= 0; slash = head.lastIndexOf('/', slash - 1)) {
            if (anyMatch(byStart.getOrDefault(head.substring(0, slash), List.of()), path, checksValues, test)) {
                return true;
            }
        }
        return false;
    }

    private static boolean anyMatch(
            List<Endpoint> group, LinkPath path, boolean checksValues, Predicate<Endpoint> test) {
        for (Endpoint endpoint : group) {
            LinkPathMatcher matcher = new LinkPathMatcher(
                    path,
                    (variable, value) -> !checksValues
                            || (LinkPathMatcher.fitsRegex(variable, value)
                                    && (hasDigit(value) || !needsNumber(endpoint, variable))));
            if (matcher.matches(endpoint.path().parts()) && test.test(endpoint)) {
                return true;
            }
        }
        return false;
    }

    private static boolean hasDigit(String value) {
        for (int i = 0; i < value.length(); i++) {
            if (Character.isDigit(value.charAt(i))) {
                return true;
            }
        }
        return false;
    }

    /**
     * Whether the action takes the variable as a whole number. Without this test, <code>/owners/{id}</code> would
     * excuse a misspelt {@code /owners/find}, which gets a 400.
     */
    private static boolean needsNumber(Endpoint endpoint, TemplatePart.Variable variable) {
        boolean valueMayChange = !endpoint.dependsOn().isEmpty()
                || !endpoint.route().middleware().isEmpty()
                || variable.regex() != null;
        ActionMethod method = endpoint.route().actionMethod();
        MethodParameter parameter =
                valueMayChange || method == null ? null : method.parameters().get(variable.name());
        return parameter != null
                && parameter.hasParameterAnnotation(PathVariable.class)
                && WHOLE_NUMBERS.contains(parameter.getParameterType());
    }
}

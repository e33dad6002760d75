package io.leadrouter.internal.core.link;

import io.leadrouter.LinkException;
import io.leadrouter.ParamCodec;
import io.leadrouter.RouteResolver;
import io.leadrouter.internal.core.signing.ValueSealer;
import io.leadrouter.internal.core.table.TableRoute;
import io.leadrouter.internal.core.template.RouteTemplate;
import io.leadrouter.internal.core.template.TemplatePart;
import io.leadrouter.internal.core.url.RejectedUrlException;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Chooses among the routes of a target and fills one: the resolver runs, then codecs, then seals. Thread-safe. */
public final class RouteBinder {

    private final ValueFormatter text;
    private final ValueSealer sealer;

    public RouteBinder(ValueFormatter text, ValueSealer sealer) {
        this.text = text;
        this.sealer = sealer;
    }

    /**
     * Fills the best route that takes the values.
     *
     * @param inherited values as the current URL has them, for parameters that are not given
     * @param resolve false where the values are those of a URL already
     * @throws LinkException if no route can be filled
     */
    public BoundRoute fill(
            String target,
            List<TableRoute> routes,
            Map<String, ?> given,
            Map<String, Object> inherited,
            boolean resolve) {
        BoundRoute best = null;
        String refusals = "";
        for (int i = 0; i < routes.size(); i++) {
            TableRoute route = routes.get(i);
            try {
                RouteResolver resolver = resolve ? route.options().resolver() : null;
                BoundRoute bound = fill(
                        route,
                        resolver == null ? given : reverse(route, resolver, given, inherited),
                        given.size(),
                        inherited);
                best = best == null || bound.isBetterThan(best) ? bound : best;
            } catch (BindingException | RejectedUrlException refusal) {
                refusals += best != null
                        ? ""
                        : (routes.size() == 1 ? " " : "\n  ") + route + ": " + refusal.getMessage() + ".";
            }
        }
        if (best == null) {
            throw new LinkException("No link to '" + target + "'." + refusals);
        }
        return best;
    }

    private static Map<String, ?> reverse(
            TableRoute route, RouteResolver resolver, Map<String, ?> given, Map<String, Object> inherited) {
        Map<String, Object> asked = new LinkedHashMap<>(inherited);
        given.forEach((name, value) -> asked.compute(name, (key, old) -> ValueFormatter.unwrap(value)));
        Map<String, @Nullable Object> answer = new LinkedHashMap<>(resolver.reverse(Collections.unmodifiableMap(asked))
                .orElseThrow(() -> new BindingException("its resolver declined " + TemplateWriter.shown(asked))));
        // What was only inherited stays so, and never reaches the query.
        answer.entrySet()
                .removeIf(entry -> !given.containsKey(entry.getKey())
                        && Objects.equals(entry.getValue(), inherited.get(entry.getKey())));
        given.forEach((name, value) -> {
            if (route.positionOf(name) >= 0 && !answer.containsKey(name)) {
                answer.put(name, value);
            }
        });
        return answer;
    }

    private BoundRoute fill(TableRoute route, Map<String, ?> given, int givenCount, Map<String, Object> inherited) {
        @Nullable Object[] values = route.newValues();
        int variables = route.slots().size();
        int named = 0;
        int used = 0;
        int unasked = 0;
        boolean againstInherited = false;
        for (int i = 0; i < values.length; i++) {
            String name = route.paramName(i);
            Object raw = given.get(name);
            boolean isGiven = raw != null || given.containsKey(name);
            Object value = isGiven ? ValueFormatter.unwrap(raw) : inherited.get(name);
            named += isGiven ? 1 : 0;
            used += isGiven && value != null ? 1 : 0;
            if (i < variables) {
                if (value != null) {
                    fillVariable(route, i, value, isGiven, values);
                }
            } else if (value == null) {
                unasked++;
            } else if (!texts(value, name, route, null).equals(ValueFormatter.items(values[i]))) {
                if (isGiven) {
                    throw new BindingException("'" + name + "' is " + TemplateWriter.shown(value)
                            + ", but the route fixes it as " + TemplateWriter.shown(values[i]));
                }
                againstInherited = true;
            }
        }
        Map<String, ?> unused = named == given.size() ? Map.of() : route.unused(given);
        if (route.options().resolver() != null) {
            used = givenCount - unused.size();
        }
        @Nullable Object[] shown = route.options().sealed().isEmpty() ? values : seal(route, values);
        return new BoundRoute(
                route,
                TemplateWriter.path(route, shown),
                TemplateWriter.host(route, shown),
                values,
                unused,
                used,
                unasked,
                againstInherited);
    }

    private void fillVariable(
            TableRoute route, int position, Object value, boolean isGiven, @Nullable Object[] values) {
        RouteTemplate.Slot slot = route.slots().get(position);
        String name = slot.name();
        // Inherited text is as the current URL has it, and so encoded already.
        boolean isText = !isGiven && (value instanceof String || value instanceof List<?>);
        ParamCodec codec = isText ? null : route.options().codecs().get(name);
        if (slot.repeated() || ValueFormatter.isMany(value)) {
            List<String> items = texts(value, name, route, codec);
            if (!slot.repeated() && items.size() > 1) {
                throw new BindingException("'" + name + "' takes one value, not " + TemplateWriter.shown(items));
            }
            // An empty text is no value, but as the item of a list it is an empty segment.
            if (!items.isEmpty() && (!items.equals(List.of("")) || (slot.repeated() && ValueFormatter.isMany(value)))) {
                values[position] = slot.repeated() ? items : items.get(0);
            }
            return;
        }
        String single = codec != null ? codec.encode(value) : text.of(value, name, route);
        // A request must not be able to break its page's links, so an inherited value that does not fit is left out.
        if (isGiven ? !single.isEmpty() : slot.regex() == null || slot.regex().matches(single)) {
            values[position] = single;
        }
    }

    private List<String> texts(@Nullable Object value, String name, TableRoute route, @Nullable ParamCodec codec) {
        return ValueFormatter.items(value).stream()
                .map(item -> codec != null ? codec.encode(item) : text.of(item, name, route))
                .toList();
    }

    private @Nullable Object[] seal(TableRoute route, @Nullable Object[] plain) {
        @Nullable Object[] shown = plain.clone();
        route.options().sealed().forEach((name, regex) -> {
            int position = route.positionOf(name);
            if (position >= 0
                    && position < route.slots().size()
                    && !Objects.equals(plain[position], route.defaultAt(position))) {
                TemplatePart.Variable variable = new TemplatePart.Variable(name, regex.orElse(null));
                List<String> tokens = ValueFormatter.items(plain[position]).stream()
                        .map(item -> sealer.seal(route, name, TemplateWriter.checked(variable, item.toString())))
                        .toList();
                shown[position] = plain[position] instanceof List<?> ? tokens : tokens.get(0);
            }
        });
        return shown;
    }
}

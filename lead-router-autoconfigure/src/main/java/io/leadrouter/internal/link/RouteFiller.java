package io.leadrouter.internal.link;

import io.leadrouter.LinkException;
import io.leadrouter.ParamCodec;
import io.leadrouter.RouteResolver;
import io.leadrouter.internal.signing.Sealer;
import io.leadrouter.internal.table.TableRoute;
import io.leadrouter.internal.template.Part;
import io.leadrouter.internal.template.Template;
import io.leadrouter.internal.url.BadUrlException;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Chooses among the routes of a target and fills one: the resolver runs, then codecs, then seals. Thread-safe. */
public final class RouteFiller {

    private final ValueText text;
    private final Sealer sealer;

    public RouteFiller(ValueText text, Sealer sealer) {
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
    public Filled fill(
            String target,
            List<TableRoute> routes,
            Map<String, ?> given,
            Map<String, Object> inherited,
            boolean resolve) {
        Filled best = null;
        String refusals = "";
        for (int i = 0; i < routes.size(); i++) {
            TableRoute route = routes.get(i);
            try {
                RouteResolver resolver = resolve ? route.handling().resolver() : null;
                Filled filled = fill(
                        route,
                        resolver == null ? given : reverse(route, resolver, given, inherited),
                        given.size(),
                        inherited);
                best = best == null || filled.isBetterThan(best) ? filled : best;
            } catch (Refusal | BadUrlException refusal) {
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
        given.forEach((name, value) -> asked.compute(name, (key, old) -> ValueText.unwrap(value)));
        Map<String, @Nullable Object> answer = new LinkedHashMap<>(resolver.reverse(Collections.unmodifiableMap(asked))
                .orElseThrow(() -> new Refusal("its resolver declined " + TemplateWriter.shown(asked))));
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

    private Filled fill(TableRoute route, Map<String, ?> given, int givenCount, Map<String, Object> inherited) {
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
            Object value = isGiven ? ValueText.unwrap(raw) : inherited.get(name);
            named += isGiven ? 1 : 0;
            used += isGiven && value != null ? 1 : 0;
            if (i < variables) {
                if (value != null) {
                    fillVariable(route, i, value, isGiven, values);
                }
            } else if (value == null) {
                unasked++;
            } else if (!texts(value, name, route, null).equals(ValueText.items(values[i]))) {
                if (isGiven) {
                    throw new Refusal("'" + name + "' is " + TemplateWriter.shown(value)
                            + ", but the route fixes it as " + TemplateWriter.shown(values[i]));
                }
                againstInherited = true;
            }
        }
        Map<String, ?> unused = named == given.size() ? Map.of() : route.unused(given);
        if (route.handling().resolver() != null) {
            used = givenCount - unused.size();
        }
        @Nullable Object[] shown = route.handling().sealed().isEmpty() ? values : seal(route, values);
        return new Filled(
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
        Template.Slot slot = route.slots().get(position);
        String name = slot.name();
        // Inherited text is as the current URL has it, and so encoded already.
        boolean isText = !isGiven && (value instanceof String || value instanceof List<?>);
        ParamCodec codec = isText ? null : route.handling().codecs().get(name);
        if (slot.repeated() || ValueText.isMany(value)) {
            List<String> items = texts(value, name, route, codec);
            if (!slot.repeated() && items.size() > 1) {
                throw new Refusal("'" + name + "' takes one value, not " + TemplateWriter.shown(items));
            }
            // An empty text is no value, but as the item of a list it is an empty segment.
            if (!items.isEmpty() && (!items.equals(List.of("")) || (slot.repeated() && ValueText.isMany(value)))) {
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
        return ValueText.items(value).stream()
                .map(item -> codec != null ? codec.encode(item) : text.of(item, name, route))
                .toList();
    }

    private @Nullable Object[] seal(TableRoute route, @Nullable Object[] plain) {
        @Nullable Object[] shown = plain.clone();
        route.handling().sealed().forEach((name, regex) -> {
            int position = route.positionOf(name);
            if (position >= 0
                    && position < route.slots().size()
                    && !Objects.equals(plain[position], route.defaultAt(position))) {
                Part.Variable variable = new Part.Variable(name, regex.orElse(null));
                List<String> tokens = ValueText.items(plain[position]).stream()
                        .map(item -> sealer.seal(route, name, TemplateWriter.checked(variable, item.toString())))
                        .toList();
                shown[position] = plain[position] instanceof List<?> ? tokens : tokens.get(0);
            }
        });
        return shown;
    }
}

package io.leadrouter.internal.core.link;

import io.leadrouter.LinkException;
import io.leadrouter.ParamCodec;
import io.leadrouter.RouteResolver;
import io.leadrouter.internal.core.regex.VariableRegex;
import io.leadrouter.internal.core.signing.SigningKeys;
import io.leadrouter.internal.core.signing.ValueSealer;
import io.leadrouter.internal.core.table.EntryKey;
import io.leadrouter.internal.core.table.NameValueCondition;
import io.leadrouter.internal.core.table.TableRoute;
import io.leadrouter.internal.core.template.RouteTemplate;
import io.leadrouter.internal.core.template.TemplatePart;
import io.leadrouter.internal.core.url.HostNames;
import io.leadrouter.internal.core.url.QueryString;
import io.leadrouter.internal.core.url.RejectedUrlException;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.core.convert.support.DefaultConversionService;
import org.springframework.util.ClassUtils;
import org.springframework.util.StringUtils;

/** Chooses among the routes of a target and fills one: the resolver runs, then codecs, then seals. Thread-safe. */
public final class RouteBinder {

    private final ValueFormatterFactory formatters;
    private final QueryWriter queries;
    private final ValueSealer sealer;

    RouteBinder(ValueFormatterFactory formatters, QueryWriter queries, ValueSealer sealer) {
        this.formatters = formatters;
        this.queries = queries;
        this.sealer = sealer;
    }

    /** Returns a binder that uses none of the application's converters, and has no keys to seal with. */
    public static RouteBinder withoutApplication() {
        ValueFormatterFactory formatters =
                new ValueFormatterFactory(DefaultConversionService::getSharedInstance, ArgumentBinding.NONE);
        ValueSealer sealer = new ValueSealer(new SigningKeys(List.of()));
        return new RouteBinder(formatters, new QueryWriter(formatters, sealer), sealer);
    }

    /**
     * Fills the best of some routes, outside any request.
     *
     * @throws LinkException if none can be filled
     */
    public BoundRoute fill(
            String target, List<TableRoute> routes, Map<String, ?> given, Map<String, Object> inherited) {
        return fill(
                LinkTarget.outsideRequest(routes, inherited),
                new LinkValues(target, given).withSubmission(FormSubmission.WITH_ANY_FIELDS));
    }

    /**
     * Fills the best route that takes the values.
     *
     * @throws LinkException if no route can be filled
     */
    BoundRoute fill(LinkTarget target, LinkValues values) {
        List<TableRoute> routes = target.routes();
        BoundRoute best = null;
        String reasons = "";
        RuntimeException rejected = null;
        for (int i = 0; i < routes.size(); i++) {
            TableRoute route = routes.get(i);
            try {
                if (routes.size() > 1 && lacksLocaleFor(route, target, values)) {
                    continue;
                }
                BoundRoute bound = fill(route, target, values);
                best = best == null || bound.isBetterThan(best) ? bound : best;
            } catch (BindingException | RejectedUrlException refusal) {
                rejected = refusal instanceof RejectedUrlException ? refusal : rejected;
                if (best == null) {
                    reasons += (routes.size() == 1 ? " " : "\n  ") + route + ": " + refusal.getMessage() + ".";
                }
            }
        }
        if (best == null) {
            String message = "No link to '" + values.target() + "'." + reasons;
            throw rejected == null ? new LinkException(message) : new LinkException(message, rejected);
        }
        return best;
    }

    /** A link without a locale must fare as it would without {@code translate}, and not turn into the first translation. */
    private boolean lacksLocaleFor(TableRoute route, LinkTarget target, LinkValues values) {
        if (!route.options().values().all().containsKey(EntryKey.TRANSLATE)) {
            return false;
        }
        String name = formatters.binding().localeParameter();
        return (values.params().containsKey(name) ? values.params() : target.inherited()).get(name) == null;
    }

    private BoundRoute fill(TableRoute route, LinkTarget target, LinkValues values) {
        LinkOrigin origin = values.origin();
        Map<String, Object> inherited = target.inherited();
        if (origin != null) {
            inherited = new HashMap<>(inherited);
            inherited.putAll(origin.hostValues(route));
        }
        Map<String, ?> given = withProperties(route, values, formatters);
        checkSources(route, values, given, inherited);
        // CurrentPageValues has asked the resolver about what a link changes of the current page.
        RouteResolver resolver = values.isCurrentPage() ? null : route.options().resolver();
        Map<String, ?> reversed = resolver == null ? given : reverse(route, resolver, given, inherited);
        if (route.options().resolver() != null && !route.entities().isEmpty()) {
            // A resolver gets the entities themselves. These are the ones that it has left.
            reversed = EntityValues.of(route, reversed, values);
        }
        BoundRoute bound = fill(route, reversed, given.size(), inherited);
        if (origin != null) {
            origin.check(bound);
        }
        if (route.conditions().params().isEmpty()) {
            return bound;
        }
        QueryString query = queries.given(bound, target, values);
        int added = QueryWriter.meetingConditions(route, query, values).pairs().size()
                - query.pairs().size();
        int asked = 0;
        int leftToForm = 0;
        for (NameValueCondition condition :
                ParamsCondition.parse(route.conditions().params())) {
            asked += !condition.negated() && ParamsCondition.isMet(condition, query) ? 1 : 0;
            leftToForm += condition.value() == null && !ParamsCondition.isMet(condition, query) ? 1 : 0;
        }
        return bound.counting(asked, added + leftToForm);
    }

    /**
     * Refuses an object that fills nothing, where it was plainly meant to: a variable has no value, or is named after the object's
     * class. That one might otherwise inherit the current page's value, and lead to the wrong object.
     */
    private static void checkSources(
            TableRoute route, LinkValues values, Map<String, ?> given, Map<String, Object> inherited) {
        for (Object source : route.options().resolver() == null ? values.sources() : List.of()) {
            Class<?> type = ClassUtils.getUserClass(source);
            if (source instanceof Map<?, ?>
                    || route.entities().stream()
                            .anyMatch(entity -> entity.type().isInstance(source))
                    || route.variables().stream().anyMatch(name -> ObjectProperties.has(type, name))) {
                continue;
            }
            for (RouteTemplate.Slot slot : route.slots()) {
                String name = slot.name();
                boolean isMissing = !slot.optional()
                        && inherited.get(name) == null
                        && route.defaultAt(route.positionOf(name)) == null;
                boolean isMeant = name.equalsIgnoreCase(type.getSimpleName())
                        || name.equalsIgnoreCase(type.getSimpleName() + "Id");
                if (!given.containsKey(name) && (isMissing || isMeant)) {
                    throw new BindingException(
                            "'" + name + "' is missing, since the " + type.getSimpleName() + " has no "
                                    + (type.isRecord() ? name : "get" + StringUtils.capitalize(name))
                                    + "(). Give the value by name, as in with(\"" + name
                                    + "\", …) or (" + name + "=${…}), or let the action take a @PathVariable "
                                    + type.getSimpleName()
                                    + " that has a Spring Data repository");
                }
            }
        }
    }

    /** The given parameters and, for variables that are not among them, the properties of the link's objects. */
    static Map<String, ?> withProperties(TableRoute route, LinkValues values, ValueFormatterFactory formatters) {
        Map<String, ?> given = route.entities().isEmpty() || route.options().resolver() != null
                ? values.params()
                : EntityValues.of(route, values.params(), values);
        Map<String, @Nullable Object> all = null;
        List<Object> sources = null;
        for (RouteTemplate.Slot slot : route.slots()) {
            if (given.containsKey(slot.name())) {
                continue;
            }
            sources = sources != null ? sources : sources(route, values, formatters);
            for (Object source : sources) {
                Object value = SimpleValues.unwrap(ObjectProperties.read(source, slot.name()));
                if (value != null) {
                    all = all != null ? all : new LinkedHashMap<>(given);
                    all.put(slot.name(), value);
                    break;
                }
            }
        }
        return all != null ? all : given;
    }

    /** Spring binds path variables to an object that the action takes, so such an object fills them too. */
    private static List<Object> sources(TableRoute route, LinkValues values, ValueFormatterFactory formatters) {
        List<Object> sources = values.sources();
        for (Map.Entry<String, ?> entry : values.params().entrySet()) {
            Object value = entry.getValue();
            ActionParameters parameters =
                    value == null || SimpleValues.isBuiltIn(value.getClass()) || route.positionOf(entry.getKey()) >= 0
                            ? null
                            : formatters.parametersOf(route);
            if (value != null && parameters != null && parameters.objectFor(entry.getKey(), value) != null) {
                sources = Stream.concat(sources.stream(), Stream.of(value)).toList();
            }
        }
        return sources;
    }

    static Map<String, ?> reverse(
            TableRoute route, RouteResolver resolver, Map<String, ?> given, Map<String, Object> inherited) {
        Map<String, Object> asked = new LinkedHashMap<>(inherited);
        given.forEach((name, value) -> asked.compute(name, (key, old) -> SimpleValues.unwrap(value)));
        Map<String, @Nullable Object> answer = new LinkedHashMap<>(resolver.reverse(Collections.unmodifiableMap(asked))
                .orElseThrow(() -> new BindingException("its resolver declined " + TemplateWriter.shown(asked))));
        // An inherited value that the resolver left unchanged does not count as given, so it never reaches the query.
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
        ValueFormatter formatter = formatters.create(route, name -> {
            int position = route.positionOf(name);
            if (position >= variables) {
                return route.defaultAt(position);
            }
            Object asked = given.containsKey(name) ? given.get(name) : inherited.get(name);
            return asked != null ? asked : route.defaultAt(position);
        });
        int named = 0;
        int used = 0;
        int unasked = 0;
        int distance = 0;
        for (int i = 0; i < values.length; i++) {
            String name = route.paramName(i);
            Object raw = given.get(name);
            boolean isGiven = raw != null || given.containsKey(name);
            Object value = isGiven ? SimpleValues.unwrap(raw) : inherited.get(name);
            named += isGiven ? 1 : 0;
            used += isGiven && value != null ? 1 : 0;
            if (i < variables) {
                if (value != null) {
                    fillVariable(route, i, value, isGiven, values, formatter);
                }
            } else if (value == null) {
                unasked++;
            } else {
                distance = Math.max(distance, distanceFromFixed(name, value, isGiven, values[i], formatter));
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
                distance);
    }

    /**
     * Returns how far a value is from the one that the route fixes; 0 if they agree. A locale that no route has thus
     * falls back to another of its language.
     */
    private int distanceFromFixed(
            String name, Object value, boolean isGiven, @Nullable Object fixed, ValueFormatter formatter) {
        List<Object> texts = SimpleValues.items(fixed);
        boolean isLocale = value instanceof Locale || (!isGiven && formatters.isLocale(name));
        int distance = isLocale && fixed != null ? LocaleSpellings.distance(value, fixed) : LocaleSpellings.UNRELATED;
        if (distance == LocaleSpellings.UNRELATED
                && formatter.texts(name, value, texts::contains).equals(texts)) {
            return 0;
        }
        if (distance == LocaleSpellings.UNRELATED && isGiven) {
            throw new BindingException("'" + name + "' is " + TemplateWriter.shown(value)
                    + ", but the route fixes it as " + TemplateWriter.shown(fixed));
        }
        return distance;
    }

    private void fillVariable(
            TableRoute route,
            int position,
            Object value,
            boolean isGiven,
            @Nullable Object[] values,
            ValueFormatter formatter) {
        RouteTemplate.Slot slot = route.slots().get(position);
        String name = slot.name();
        VariableRegex regex = slot.regex();
        Predicate<String> unconstrained =
                position < route.path().slots().size() ? ValueFormatter.ANY_TEXT : HostNames::isValidName;
        Predicate<String> fits = regex != null ? regex::matches : unconstrained;
        // Inherited text comes from the current URL, so no codec must encode it again.
        boolean isText = !isGiven && (value instanceof String || value instanceof List<?>);
        ParamCodec codec = isText ? null : route.options().codecs().get(name);
        if (slot.repeated() || SimpleValues.isMany(value)) {
            List<String> items = codec == null
                    ? formatter.texts(name, value, fits)
                    : SimpleValues.items(value).stream().map(codec::encode).toList();
            Object filled = slot.repeated() ? items : formatter.joined(name, items);
            // An empty text is no value, but as the item of a list it is an empty segment.
            if (!items.isEmpty() && (!items.equals(List.of("")) || (slot.repeated() && SimpleValues.isMany(value)))) {
                values[position] = filled;
            }
            return;
        }
        String single = codec != null ? codec.encode(value) : formatter.text(name, value, fits);
        // A request must not be able to break its page's links, so an inherited value that does not fit is left out.
        if (isGiven ? !single.isEmpty() : regex == null || regex.matches(single)) {
            values[position] = single;
        } else if (!isGiven && formatters.isLocale(name)) {
            LocaleSpellings.withFallbacks(LocaleSpellings.parse(single)).stream()
                    .filter(text -> !text.isEmpty() && !text.equals("und") && fits.test(text))
                    .findFirst()
                    .ifPresent(text -> values[position] = text);
        }
    }

    private @Nullable Object[] seal(TableRoute route, @Nullable Object[] plain) {
        @Nullable Object[] shown = plain.clone();
        route.options().sealed().forEach((name, regex) -> {
            int position = route.positionOf(name);
            if (position >= 0
                    && position < route.slots().size()
                    && !Objects.equals(plain[position], route.defaultAt(position))) {
                TemplatePart.Variable variable = new TemplatePart.Variable(name, regex.orElse(null));
                List<String> tokens = SimpleValues.items(plain[position]).stream()
                        .map(item -> sealer.seal(route, name, TemplateWriter.checked(variable, item.toString())))
                        .toList();
                shown[position] = plain[position] instanceof List<?> ? tokens : tokens.get(0);
            }
        });
        return shown;
    }
}

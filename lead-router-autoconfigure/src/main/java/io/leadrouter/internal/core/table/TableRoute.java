package io.leadrouter.internal.core.table;

import io.leadrouter.Route;
import io.leadrouter.internal.core.problem.SourceLocation;
import io.leadrouter.internal.core.template.RouteTemplate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.core.BridgeMethodResolver;
import org.springframework.util.ClassUtils;

/**
 * A route of the table. Immutable, but for the entities and the handler that the web layer keeps on it.
 *
 * <p>Its parameters have fixed positions: the path's variables, then the host's, then the fixed parameters.
 */
public final class TableRoute implements Route, Mapping {

    private final SourceLocation place;
    private final RouteTemplate path;
    private final RouteConditions conditions;
    private final RouteName naming;
    private final RouteOptions options;
    private final @Nullable RouteTarget answer;
    private final List<RouteTemplate.Slot> slots;
    private final String[] names;
    private final @Nullable Object[] defaults;

    private volatile @Nullable Object handler;
    private volatile List<EntityVariable> entities = List.of();
    private final @Nullable String replacedPattern;
    private final Placeholders placeholders;

    /** @param defaults texts and lists of texts; an empty text is no default */
    public TableRoute(
            SourceLocation place,
            RouteTemplate path,
            RouteConditions conditions,
            RouteName naming,
            RouteOptions options,
            @Nullable RouteTarget answer,
            Map<String, Object> defaults) {
        this(place, path, conditions, naming, options, answer, defaults, null, Placeholders.NONE);
    }

    public TableRoute(
            SourceLocation place,
            RouteTemplate path,
            RouteConditions conditions,
            RouteName naming,
            RouteOptions options,
            @Nullable RouteTarget answer,
            Map<String, Object> defaults,
            @Nullable String replacedPattern,
            Placeholders placeholders) {
        this.placeholders = placeholders;
        this.replacedPattern = replacedPattern;
        this.place = place;
        this.path = path;
        this.conditions = conditions;
        this.naming = naming;
        this.options = options;
        this.answer = answer;
        RouteTemplate host = conditions.host();
        this.slots = host == null
                ? path.slots()
                : Stream.concat(path.slots().stream(), host.slots().stream()).toList();
        List<String> all = new ArrayList<>();
        // Interned, so that a lookup with a constant is mostly a comparison of references.
        slots.forEach(slot -> all.add(slot.name().intern()));
        defaults.forEach((name, value) -> {
            if (!value.equals("") && !all.contains(name)) {
                all.add(name.intern());
            }
        });
        this.names = all.toArray(new String[0]);
        this.defaults = new Object[names.length];
        for (int i = 0; i < names.length; i++) {
            Object value = defaults.getOrDefault(names[i], "");
            boolean list = i < slots.size() && slots.get(i).repeated();
            if (value.equals("")) {
                this.defaults[i] = list ? List.of() : null;
            } else {
                this.defaults[i] = list && value instanceof String single ? List.of(single) : value;
            }
        }
    }

    /** Returns it without what the web layer of its context keeps on it. */
    TableRoute copy() {
        return new TableRoute(
                place, path, conditions, naming, options, answer, defaults(), replacedPattern, placeholders);
    }

    public SourceLocation place() {
        return place;
    }

    @Override
    public RouteTemplate path() {
        return path;
    }

    @Override
    public RouteConditions conditions() {
        return conditions;
    }

    public Placeholders placeholders() {
        return placeholders;
    }

    public RouteName naming() {
        return naming;
    }

    public RouteOptions options() {
        return options;
    }

    public @Nullable RouteTarget answer() {
        return answer;
    }

    /**
     * Returns null unless the route has taken over a mapping annotation. Then it returns the annotation's pattern if
     * the path is the same, and else the route's template.
     */
    @Override
    public @Nullable String replacedPattern() {
        return replacedPattern;
    }

    /** The method of the action, if the target is one and its controller is known. */
    @Override
    public @Nullable ActionMethod actionMethod() {
        return answer instanceof RouteTarget.Action action ? action.method() : null;
    }

    /** The variables of the path, then those of the host. */
    public List<RouteTemplate.Slot> slots() {
        return slots;
    }

    /** The variables that stand for entities, those of the host first. */
    public List<EntityVariable> entities() {
        return entities;
    }

    public @Nullable EntityVariable entity(String variable) {
        for (EntityVariable entity : entities) {
            if (entity.name().equals(variable)) {
                return entity;
            }
        }
        return null;
    }

    /** Called once, before the table is used. An action's entities are known only when all routes are. */
    public void bind(List<EntityVariable> variables) {
        entities = List.copyOf(variables);
    }

    /** Returns the variables that a link takes from the entities of the given ones. */
    public Set<String> filledFromEntities(Set<String> given) {
        Set<String> filled = new HashSet<>();
        for (int i = entities.size() - 1; i >= 0; i--) {
            if (given.contains(entities.get(i).name())
                    || filled.contains(entities.get(i).name())) {
                entities.get(i).parents().stream()
                        .filter(this::isKnownToChild)
                        .forEach(parent -> filled.add(parent.variable()));
            }
        }
        return filled;
    }

    /** A child that holds only its parent's id cannot tell the parent's slug. */
    public boolean isKnownToChild(EntityVariable.Parent parent) {
        return parent.holds() != EntityVariable.Holds.ID
                || Objects.requireNonNull(entity(parent.variable())).isFoundById();
    }

    /** The number of variables and fixed parameters. */
    public int paramCount() {
        return names.length;
    }

    public List<String> paramNames() {
        return List.of(names);
    }

    public String paramName(int position) {
        return names[position];
    }

    /** The position of a parameter, or -1. */
    public int positionOf(String name) {
        for (int i = 0; i < names.length; i++) {
            if (names[i].equals(name)) {
                return i;
            }
        }
        return -1;
    }

    /**
     * Returns the required variables that are not given and have no default. Empty if the route has a resolver, which
     * may supply any.
     */
    public List<String> unfilled(Predicate<String> given) {
        return options.resolver() != null
                ? List.of()
                : slots.stream()
                        .filter(slot -> !slot.optional())
                        .map(RouteTemplate.Slot::name)
                        .filter(name -> !given.test(name) && !defaults().containsKey(name))
                        .toList();
    }

    /** Returns the given parameters that this route does not have. */
    public Map<String, ?> unused(Map<String, ?> given) {
        Map<String, @Nullable Object> unused = new LinkedHashMap<>(given);
        paramNames().forEach(unused::remove);
        return unused;
    }

    /** Returns a parameter's default, a text or a list of texts; null if it has none. */
    public @Nullable Object defaultAt(int position) {
        return defaults[position];
    }

    /** A new array with each parameter's default, to be filled in. */
    public @Nullable Object[] newValues() {
        return defaults.clone();
    }

    public RouteParameters params(@Nullable Object[] values) {
        return new RouteParameters(names, values);
    }

    /**
     * Returns the web layer's handler for this route, creating it on first use. Kept here, it needs no lookup and is
     * discarded with the table.
     */
    public <H> H handler(Class<H> type, Function<TableRoute, H> factory) {
        Object known = handler;
        if (known == null) {
            known = factory.apply(this);
            handler = known;
        }
        return type.cast(known);
    }

    @Override
    public @Nullable String name() {
        return naming.name();
    }

    @Override
    public String template() {
        return path.toString();
    }

    @Override
    public List<String> variables() {
        return slots.stream().map(RouteTemplate.Slot::name).toList();
    }

    @Override
    public Map<String, Object> defaults() {
        return params(Arrays.stream(defaults)
                .map(value -> List.of().equals(value) ? null : value)
                .toArray());
    }

    @Override
    public Set<String> methods() {
        return conditions.methods();
    }

    @Override
    public @Nullable String host() {
        return conditions.host() == null ? null : conditions.host().toString();
    }

    @Override
    public @Nullable String scheme() {
        return conditions.scheme();
    }

    @Override
    public @Nullable String scope() {
        return naming.scope();
    }

    @Override
    public @Nullable String target() {
        return answer == null ? null : answer.toString();
    }

    @Override
    public List<String> middleware() {
        return options.middleware().stream()
                .map(item -> item instanceof String name
                        ? name
                        : ClassUtils.getShortName(item.getClass()).replaceFirst("\\.\\.Lambda.*", " (lambda)"))
                .toList();
    }

    @Override
    public boolean annotated() {
        return false;
    }

    @Override
    public String declaredAt() {
        return place.toString();
    }

    /** Such as {@code posts.view GET /posts/{id} (application.yml:4)}. */
    @Override
    public String toString() {
        return (naming.name() == null ? "" : naming.name() + " ")
                + (methods().isEmpty() ? "" : String.join("|", methods()) + " ")
                + (host() == null ? "" : "//" + placeholders.mask("host", host()))
                + placeholders.maskTemplate(template()) + " (" + place + ")";
    }

    /** Whether both lead to one method of one controller. */
    public boolean hasActionOf(TableRoute other) {
        ActionMethod own = actionMethod();
        ActionMethod theirs = other.actionMethod();
        return own != null
                && theirs != null
                && own.controllerType().equals(theirs.controllerType())
                && BridgeMethodResolver.findBridgedMethod(own.method())
                        .equals(BridgeMethodResolver.findBridgedMethod(theirs.method()));
    }
}

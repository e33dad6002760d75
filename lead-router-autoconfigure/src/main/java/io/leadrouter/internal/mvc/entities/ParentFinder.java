package io.leadrouter.internal.mvc.entities;

import io.leadrouter.internal.core.problem.ProblemException;
import io.leadrouter.internal.core.problem.SpellingHints;
import io.leadrouter.internal.core.reflect.EntityProperties;
import io.leadrouter.internal.core.table.ActionMethod;
import io.leadrouter.internal.core.table.EntityVariable;
import io.leadrouter.internal.core.table.EntryKey;
import io.leadrouter.internal.core.table.TableRoute;
import io.leadrouter.internal.core.template.RouteTemplate;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.BeanUtils;
import org.springframework.core.MethodParameter;
import org.springframework.util.StringUtils;

/** Works out, for one route, within which earlier variables each of its entities is found. */
final class ParentFinder {

    private static final String NONE = "none";

    /** How many references may lie between an entity and the property that a variable is named like. */
    private static final int MAX_DEPTH = 4;

    private final TableRoute route;
    private final Repositories repositories;
    private final Map<String, Class<?>> types;

    /** The host's variables and then the path's, without the locale. */
    private final List<String> order = new ArrayList<>();

    private final Map<String, EntityVariable> found = new HashMap<>();
    private final Map<String, String> mistakes = new HashMap<>();

    /** @param types those of the variables that are known to be entities. Others are added as their children tell. */
    ParentFinder(TableRoute route, Map<String, Class<?>> types, Repositories repositories, String locale) {
        this.route = route;
        this.types = types;
        this.repositories = repositories;
        List<RouteTemplate.Slot> slots = new ArrayList<>(route.slots());
        Collections.rotate(slots, -route.path().slots().size());
        slots.stream()
                .filter(slot -> !slot.repeated()
                        && (types.containsKey(slot.name())
                                || !(slot.name().equals(locale) || slot.name().equals("locale"))))
                .forEach(slot -> order.add(slot.name()));
    }

    List<EntityVariable> variables() {
        List<EntityVariable> variables = new ArrayList<>();
        for (int i = order.size() - 1; i >= 0; i--) {
            if (types.containsKey(order.get(i))) {
                variables.add(0, variable(order.get(i)));
            }
        }
        return variables;
    }

    /**
     * Returns the parents that a query must name. One that another parent is itself found within may be checked afterwards, and
     * so may one that a request can leave out.
     *
     * @throws ProblemException if the parents cannot be told
     */
    List<EntityVariable.Parent> needed(EntityVariable variable) {
        String mistake = mistakes.get(variable.name());
        if (mistake != null) {
            throw new ProblemException(mistake);
        }
        return variable.parents().stream()
                .filter(parent -> !isCovered(parent.variable(), variable.parents()) && !mayBeAbsent(parent.variable()))
                .toList();
    }

    private boolean mayBeAbsent(String variable) {
        int position = route.positionOf(variable);
        return route.slots().get(position).optional() && route.defaultAt(position) == null;
    }

    private boolean isCovered(String variable, List<EntityVariable.Parent> parents) {
        return parents.stream()
                .filter(parent -> parent.holds() != EntityVariable.Holds.VALUE && !mayBeAbsent(parent.variable()))
                .map(parent -> variable(parent.variable()).parents())
                .anyMatch(above ->
                        above.stream().anyMatch(parent -> parent.variable().equals(variable))
                                || isCovered(variable, above));
    }

    private String setting(EntryKey key, String variable, String otherwise) {
        return Objects.toString(route.options().values().map(key).get(variable), otherwise);
    }

    private String keyOf(String variable, Class<?> type) {
        return setting(EntryKey.FIND_BY, variable, EntityProperties.idOf(type));
    }

    private EntityVariable variable(String name) {
        EntityVariable known = found.get(name);
        if (known == null) {
            Class<?> type = Objects.requireNonNull(types.get(name));
            List<EntityVariable.Parent> parents = List.of();
            try {
                requireProperty(type, keyOf(name, type), EntryKey.FIND_BY);
                parents = setting(EntryKey.WITHIN, name, "").equals(NONE) ? parents : parentsOf(name, type);
            } catch (ProblemException mistake) {
                mistakes.put(name, String.valueOf(mistake.getMessage()));
            }
            known = new EntityVariable(name, type, keyOf(name, type), parents, null);
            found.put(name, known);
        }
        return known;
    }

    private static List<String> requireProperty(Class<?> type, String written, EntryKey key) {
        List<String> path = key == EntryKey.WITHIN ? List.of(written.split("\\.", -1)) : List.of(written);
        if (EntityProperties.typeOf(type, path) == null
                && !(key == EntryKey.FIND_BY && written.equals(EntityProperties.idOf(type)))) {
            throw new ProblemException("'" + key + "' names '" + written + "', which is no property of "
                    + type.getSimpleName() + "." + SpellingHints.hint(written, EntityProperties.namesOf(type)));
        }
        return path;
    }

    private List<EntityVariable.Parent> parentsOf(String name, Class<?> type) {
        List<String> earlier = new ArrayList<>(order.subList(0, order.indexOf(name)));
        Collections.reverse(earlier);
        String written = setting(EntryKey.WITHIN, name, "");
        List<String> within = written.isEmpty() ? List.of() : requireProperty(type, written, EntryKey.WITHIN);
        String outerResource = route.options().values().nesting().get(name);
        String chosen = within.isEmpty() ? null : variableFor(within, type, earlier, outerResource);
        List<EntityVariable.Parent> parents = new ArrayList<>();
        for (String variable : earlier) {
            boolean covered = isCovered(variable, parents);
            List<List<String>> paths =
                    variable.equals(chosen) ? List.of(within) : candidates(name, type, variable, !covered);
            if (paths.stream().anyMatch(path -> startsWith(path, within))) {
                paths = paths.stream().filter(path -> startsWith(path, within)).toList();
            }
            if (paths.size() == 1) {
                parents.add(0, parent(type, variable, paths.get(0)));
            } else if (paths.size() > 1 && !covered) {
                throw new ProblemException(question(name, type, variable) + ": by "
                        + paths.stream()
                                .map(path -> "'" + String.join(".", path) + "'")
                                .collect(Collectors.joining(" or "))
                        + "? " + advice(name, String.join(".", paths.get(0))));
            } else if (variable.equals(outerResource) && !covered && within.isEmpty()) {
                throw new ProblemException(question(name, type, variable)
                        + "? No property of it has that name or type. " + advice(name, "PROPERTY"));
            }
        }
        return parents;
    }

    private static String question(String name, Class<?> type, String parent) {
        return "How does the " + type.getSimpleName() + " of {" + name + "} belong to {" + parent + "}";
    }

    private static String advice(String name, String property) {
        return "Say so with within: { " + name + ": " + property + " }, or find it without a parent, with within: { "
                + name + ": " + NONE + " }.";
    }

    private static boolean startsWith(List<String> path, List<String> start) {
        return path.size() >= start.size() && path.subList(0, start.size()).equals(start);
    }

    /** Returns the variable that {@code within} ties its property to; null where it only says which way leads to one. */
    private @Nullable String variableFor(
            List<String> within, Class<?> type, List<String> earlier, @Nullable String outerResource) {
        Class<?> held = Objects.requireNonNull(EntityProperties.typeOf(type, within));
        String last = within.get(within.size() - 1);
        Optional<String> fitting = earlier.stream()
                .filter(variable -> held.equals(types.get(variable)) || isNamedLike(variable, last))
                .findFirst();
        if (fitting.isPresent() || outerResource != null) {
            return fitting.orElse(outerResource);
        }
        return earlier.stream()
                .findFirst()
                .filter(nearest -> BeanUtils.isSimpleValueType(held)
                        || (namedBelow(held, nearest).isEmpty() && !types.containsKey(nearest)))
                .orElse(null);
    }

    private static boolean isNamedLike(String variable, String property) {
        return variable.equals(property) || variable.equals(property + "Id") || property.equals(variable + "Id");
    }

    /** Returns the properties that may hold a variable: its namesake, else those of its type, else a namesake further away. */
    private List<List<String>> candidates(String name, Class<?> type, String variable, boolean searchesFurther) {
        List<List<String>> named = named(type, List.of(), variable).stream()
                .filter(path -> !path.get(0).equals(keyOf(name, type)))
                .toList();
        Class<?> entity = types.get(variable);
        List<List<String>> typed = EntityProperties.namesOf(type).stream()
                .map(List::of)
                .filter(path -> entity != null && entity.equals(EntityProperties.typeOf(type, path)))
                .toList();
        if (!named.isEmpty() && (typed.isEmpty() || typed.contains(named.get(0)))) {
            return named.subList(0, 1);
        }
        if (!typed.isEmpty() || !searchesFurther) {
            return typed;
        }
        List<List<String>> spelled = spelledOut(type, variable);
        return spelled.isEmpty() ? namedBelow(type, variable) : spelled;
    }

    /** Returns the properties that are named like the variable, of the object at a path from the type. A reference comes first. */
    private List<List<String>> named(Class<?> root, List<String> path, String variable) {
        Class<?> type = Objects.requireNonNull(EntityProperties.typeOf(root, path));
        Class<?> entity = types.get(variable);
        // In /users/{name}, the variable is named after the user's key. That says nothing of another entity's name.
        if (variable.equals(EntityProperties.idOf(type))
                || (entity != null && variable.equals(keyOf(variable, entity)))) {
            return List.of();
        }
        return EntityProperties.namesOf(type).stream()
                .filter(property -> isNamedLike(variable, property) && !property.equals(EntityProperties.idOf(type)))
                .sorted(Comparator.comparing(String::length))
                .map(property -> plus(path, property))
                .filter(whole -> mayHold(Objects.requireNonNull(EntityProperties.typeOf(root, whole)), entity))
                .toList();
    }

    private boolean mayHold(Class<?> property, @Nullable Class<?> entity) {
        if (entity != null && repositories.store(property)) {
            return property.isAssignableFrom(entity) || entity.isAssignableFrom(property);
        }
        return !Collection.class.isAssignableFrom(property) && !Map.class.isAssignableFrom(property);
    }

    /** Returns the type's own namesake of a variable, or else the nearest one behind each of its references. */
    private List<List<String>> namedBelow(Class<?> root, String variable) {
        List<List<String>> own = named(root, List.of(), variable);
        return !own.isEmpty()
                ? own.subList(0, 1)
                : references(root, List.of())
                        .flatMap(first -> nearestBehind(root, first, variable).stream())
                        .toList();
    }

    private List<List<String>> nearestBehind(Class<?> root, List<String> first, String variable) {
        Set<@Nullable Class<?>> searched = new HashSet<>();
        List<List<String>> level = List.of(first);
        for (int depth = 1; depth <= MAX_DEPTH; depth++) {
            List<List<String>> named = level.stream()
                    .flatMap(path -> named(root, path, variable).stream().limit(1))
                    .toList();
            if (!named.isEmpty()) {
                return named;
            }
            level = level.stream()
                    .filter(path -> searched.add(EntityProperties.typeOf(root, path)))
                    .flatMap(path -> references(root, path))
                    .toList();
        }
        return List.of();
    }

    /** Finds what a variable such as {@code projectSlug} spells out. */
    private List<List<String>> spelledOut(Class<?> type, String variable) {
        return references(type, List.of())
                .filter(path -> variable.startsWith(path.get(0)))
                .map(path -> plus(
                        path,
                        StringUtils.uncapitalize(variable.substring(path.get(0).length()))))
                .filter(path -> EntityProperties.typeOf(type, path) != null)
                .toList();
    }

    /** Whether the action takes a variable as a {@code String}, which may well be something else than an entity's id. */
    static boolean isTakenAsText(TableRoute route, String variable) {
        ActionMethod action = route.actionMethod();
        MethodParameter parameter = action == null ? null : action.parameters().get(variable);
        return parameter != null && parameter.nestedIfOptional().getNestedParameterType() == String.class;
    }

    /** No path comes back to a type that it has passed. */
    private Stream<List<String>> references(Class<?> root, List<String> path) {
        Set<@Nullable Class<?>> passed = new HashSet<>();
        IntStream.rangeClosed(0, path.size())
                .forEach(length -> passed.add(EntityProperties.typeOf(root, path.subList(0, length))));
        return EntityProperties.namesOf(Objects.requireNonNull(EntityProperties.typeOf(root, path))).stream()
                .map(property -> plus(path, property))
                .filter(longer -> {
                    Class<?> type = Objects.requireNonNull(EntityProperties.typeOf(root, longer));
                    return !passed.contains(type) && (repositories.store(type) || hasId(type));
                });
    }

    private static boolean hasId(Class<?> type) {
        return !BeanUtils.isSimpleProperty(type)
                && EntityProperties.namesOf(type).contains(EntityProperties.idOf(type));
    }

    private static List<String> plus(List<String> path, String property) {
        return Stream.concat(path.stream(), Stream.of(property)).toList();
    }

    private EntityVariable.Parent parent(Class<?> type, String variable, List<String> path) {
        Class<?> held = Objects.requireNonNull(EntityProperties.typeOf(type, path));
        if (repositories.store(held)) {
            if (isTakenAsText(route, variable)
                    && !variable.endsWith("Id")
                    && !types.containsKey(variable)
                    && setting(EntryKey.FIND_BY, variable, "").isEmpty()
                    && EntityProperties.typeOf(held, List.of(EntityProperties.idOf(held))) != String.class) {
                throw new ProblemException("Which property of " + held.getSimpleName() + " does {" + variable
                        + "} hold? The " + type.getSimpleName() + " is found within it. Say so with find-by: { "
                        + variable + ": " + EntityProperties.idOf(held) + " }, or with another property.");
            }
            types.putIfAbsent(variable, held);
            return new EntityVariable.Parent(variable, path, EntityVariable.Holds.ENTITY);
        }
        if (hasId(held)) {
            // Without a repository, the parent is known by its key alone.
            return new EntityVariable.Parent(
                    variable,
                    plus(
                            path,
                            requireProperty(held, keyOf(variable, held), EntryKey.FIND_BY)
                                    .get(0)),
                    EntityVariable.Holds.VALUE);
        }
        return new EntityVariable.Parent(
                variable,
                path,
                types.containsKey(variable) && path.get(path.size() - 1).endsWith("Id")
                        ? EntityVariable.Holds.ID
                        : EntityVariable.Holds.VALUE);
    }
}

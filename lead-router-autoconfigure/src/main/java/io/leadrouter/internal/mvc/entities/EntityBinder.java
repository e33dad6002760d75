package io.leadrouter.internal.mvc.entities;

import io.leadrouter.internal.core.link.ConverterLookup;
import io.leadrouter.internal.core.link.LinkContext;
import io.leadrouter.internal.core.problem.ProblemCollector;
import io.leadrouter.internal.core.problem.ProblemException;
import io.leadrouter.internal.core.reflect.EntityProperties;
import io.leadrouter.internal.core.table.ActionMethod;
import io.leadrouter.internal.core.table.EntityVariable;
import io.leadrouter.internal.core.table.EntryKey;
import io.leadrouter.internal.core.table.Libraries;
import io.leadrouter.internal.core.table.RouteTable;
import io.leadrouter.internal.core.table.TableRoute;
import io.leadrouter.internal.core.template.RouteTemplate;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.BeanUtils;
import org.springframework.context.ApplicationContext;
import org.springframework.core.MethodParameter;
import org.springframework.core.convert.TypeDescriptor;
import org.springframework.web.bind.annotation.ModelAttribute;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.method.ControllerAdviceBean;
import org.springframework.web.method.annotation.ModelFactory;

/** Finds out which variables of a table's routes stand for entities, and notes that on each route. Used once. */
public final class EntityBinder {

    private final ApplicationContext context;
    private final LinkContext links;
    private final ProblemCollector problems;
    private final Repositories repositories;
    private final ModelMethods modelMethods;
    private final Set<String> reported = new HashSet<>();

    /** The types that actions take, by the template up to their variable. An action that takes only a child needs its parent's. */
    private final Map<String, Set<Class<?>>> byPrefix = new HashMap<>();

    private EntityBinder(
            ApplicationContext context, LinkContext links, ProblemCollector problems, Repositories repositories) {
        this.context = context;
        this.links = links;
        this.problems = problems;
        this.repositories = repositories;
        this.modelMethods = new ModelMethods(ControllerAdviceBean.findAnnotatedBeans(context));
    }

    /** A partial context, such as a test slice, may lack repositories. */
    public static void bind(
            RouteTable table,
            ApplicationContext context,
            LinkContext links,
            boolean partial,
            ProblemCollector problems) {
        Repositories repositories = Repositories.arePossibleIn(context) ? new Repositories(context) : null;
        if (repositories != null && !repositories.isEmpty()) {
            new EntityBinder(context, links, problems, repositories).bind(table.withAbsent());
        }
        if (!partial) {
            checkFindBy(table, problems);
        }
    }

    private static void checkFindBy(RouteTable table, ProblemCollector problems) {
        Map<String, TableRoute> unbound = new LinkedHashMap<>();
        for (TableRoute route : table.routes()) {
            route.options().values().map(EntryKey.FIND_BY).keySet().stream()
                    .map(Object::toString)
                    .filter(name -> route.positionOf(name) >= 0)
                    .forEach(name -> unbound.putIfAbsent(name, route));
        }
        unbound.forEach((name, route) -> {
            if (table.routes().stream()
                    .flatMap(other -> other.entities().stream())
                    .noneMatch(entity -> entity.name().equals(name)
                            || entity.parents().stream()
                                    .anyMatch(parent -> parent.variable().equals(name)))) {
                problems.add(
                        route.place(),
                        "'find-by' names '" + name + "', but no action takes {" + name
                                + "} as a @PathVariable whose type has a Spring Data repository.");
            }
        });
    }

    private void bind(List<TableRoute> routes) {
        Map<TableRoute, Map<String, Class<?>>> taken = new LinkedHashMap<>();
        for (TableRoute route : routes) {
            if (!route.slots().isEmpty()) {
                taken.put(route, takenBy(route));
            }
        }
        taken.forEach((route, types) ->
                types.forEach((name, type) -> byPrefix.computeIfAbsent(prefixOf(route, name), first -> new HashSet<>())
                        .add(type)));
        taken.forEach(this::bind);
    }

    private static String prefixOf(TableRoute route, String variable) {
        RouteTemplate host = route.conditions().host();
        String address =
                (host == null ? "" : host.withoutRegexes()) + route.path().withoutRegexes();
        return address.substring(0, address.indexOf("{" + variable + "}") + variable.length() + 2);
    }

    private static boolean hasFindBy(TableRoute route, String variable) {
        return route.options().values().map(EntryKey.FIND_BY).containsKey(variable);
    }

    /** An annotation that is taken over keeps Spring's behaviour. */
    private static boolean isLeftAlone(TableRoute route) {
        return route.options().takesOver() && route.variables().stream().noneMatch(name -> hasFindBy(route, name));
    }

    /** Returns the entities that the action and its model methods take, also within an object that Spring binds. */
    private Map<String, Class<?>> takenBy(TableRoute route) {
        ActionMethod action = route.actionMethod();
        Map<String, Class<?>> types = new HashMap<>();
        if (action == null || isLeftAlone(route)) {
            return types;
        }
        Stream.concat(Stream.of(action), modelMethods.of(action.controllerType()).stream())
                .filter(method ->
                        !Arrays.stream(method.method().getParameterTypes()).allMatch(BeanUtils::isSimpleProperty))
                .flatMap(method -> method.arguments().stream())
                .forEach(parameter -> variablesOf(parameter, route).forEach((name, type) -> {
                    if (repositories.store(type) && (hasFindBy(route, name) || !hasOwnConverter(action, name, type))) {
                        types.putIfAbsent(name, type);
                    }
                }));
        types.keySet()
                .retainAll(route.slots().stream()
                        .filter(slot -> !slot.repeated())
                        .map(RouteTemplate.Slot::name)
                        .toList());
        return types;
    }

    private static Map<String, Class<?>> variablesOf(MethodParameter parameter, TableRoute route) {
        Class<?> type = parameter.nestedIfOptional().getNestedParameterType();
        PathVariable variable = parameter.getParameterAnnotation(PathVariable.class);
        if (variable != null) {
            return Map.of(
                    variable.name().isEmpty() ? Objects.toString(parameter.getParameterName(), "") : variable.name(),
                    type);
        }
        Map<String, Class<?>> bound = new HashMap<>();
        if (isBoundObject(parameter) && !Libraries.contain(type) && !BeanUtils.isSimpleProperty(type)) {
            route.variables()
                    .forEach(name -> bound.compute(name, (same, none) -> EntityProperties.typeOf(type, List.of(name))));
            bound.put(ModelFactory.getNameForParameter(parameter), type);
            // Spring writes this variable into the object's id, so that saving it would overwrite the entity of that
            // id.
            if (route.path().withoutRegexes().endsWith("{" + EntityProperties.idOf(type) + "}")
                    && route.slots().size() > 1
                    && route.positionOf(ModelFactory.getNameForParameter(parameter)) < 0) {
                bound.put(EntityProperties.idOf(type), type);
            }
        }
        return bound;
    }

    private static boolean isBoundObject(MethodParameter parameter) {
        return parameter.hasParameterAnnotation(ModelAttribute.class)
                || Arrays.stream(parameter.getParameterAnnotations())
                        .allMatch(annotation ->
                                annotation.annotationType().getSimpleName().startsWith("Valid"));
    }

    private boolean hasOwnConverter(ActionMethod action, String name, Class<?> type) {
        return new ConverterLookup(links.conversionService()).isRegistered(TypeDescriptor.valueOf(type))
                || links.argumentBinding().editors(action, name).findCustomEditor(type, null) != null;
    }

    private void bind(TableRoute route, Map<String, Class<?>> taken) {
        if (isLeftAlone(route)) {
            return;
        }
        Map<String, Class<?>> types = new HashMap<>(taken);
        Set<String> guessed = new HashSet<>();
        for (String name : route.variables()) {
            Set<Class<?>> elsewhere = byPrefix.getOrDefault(prefixOf(route, name), Set.of());
            if (!types.containsKey(name) && elsewhere.size() != 1 && !hasFindBy(route, name) && !name.equals("id")) {
                guessed.add(name);
            }
            types.computeIfAbsent(
                    name,
                    unknown -> elsewhere.size() == 1 ? elsewhere.iterator().next() : guessType(route, name));
        }
        ParentFinder parents = new ParentFinder(
                route, types, repositories, links.argumentBinding().localeParameter());
        List<EntityVariable> variables = parents.variables();
        // A name alone makes an entity only of a parent. By itself, {category} may as well be a text.
        variables.forEach(variable -> variable.parents().forEach(parent -> guessed.remove(parent.variable())));
        variables.removeIf(variable -> guessed.contains(variable.name()));
        Set<String> loaded = new HashSet<>(taken.keySet());
        if (!variables.isEmpty() && route.options().values().flag(EntryKey.CANONICAL, false)) {
            loaded.add(variables.get(variables.size() - 1).name());
        }
        for (int i = variables.size() - 1; i >= 0; i--) {
            EntityVariable variable = variables.get(i);
            if (loaded.contains(variable.name())) {
                variable.parents().stream()
                        .filter(parent -> parent.holds() != EntityVariable.Holds.VALUE)
                        .forEach(parent -> loaded.add(parent.variable()));
                variables.set(
                        i,
                        new EntityVariable(
                                variable.name(),
                                variable.type(),
                                variable.key(),
                                variable.parents(),
                                finderOf(variable, route, parents)));
            }
        }
        route.bind(variables);
    }

    /** Returns the entity that a variable is named after, or for <code>/projects/{id}</code> its segment; else null. */
    private @Nullable Class<?> guessType(TableRoute route, String name) {
        if (ParentFinder.isTakenAsText(route, name) && !hasFindBy(route, name)) {
            return null;
        }
        return repositories.namedLike(
                name.equals("id")
                        ? prefixOf(route, name)
                                .replaceFirst(".*?([^/]*?)s?/\\{id}$", "$1")
                                .replaceAll("[-_]", "")
                        : name);
    }

    private EntityVariable.@Nullable Finder finderOf(EntityVariable variable, TableRoute route, ParentFinder parents) {
        try {
            return RepositoryFinder.of(
                    variable,
                    parents.needed(variable),
                    repositories.of(variable.type()),
                    context,
                    links.conversionService());
        } catch (ProblemException mistake) {
            if (route.options().resolver() != null && !hasFindBy(route, variable.name())) {
                // The resolver may give the entity itself. If it does not, the request must not get one unchecked.
                return (key, unused) -> {
                    throw new IllegalStateException(route.place() + ": " + mistake.getMessage());
                };
            }
            // The routes of a resource share their mistakes.
            if (reported.add(String.valueOf(mistake.getMessage()))) {
                problems.add(route.place(), mistake);
            }
            return null;
        }
    }
}

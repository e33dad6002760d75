package io.leadrouter.internal.mvc.entities;

import io.leadrouter.internal.core.problem.ProblemException;
import io.leadrouter.internal.core.reflect.EntityProperties;
import io.leadrouter.internal.core.table.EntityVariable;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.BeanFactory;
import org.springframework.core.ResolvableType;
import org.springframework.core.convert.ConversionFailedException;
import org.springframework.core.convert.ConversionService;
import org.springframework.util.ClassUtils;
import org.springframework.util.ObjectUtils;
import org.springframework.util.ReflectionUtils;
import org.springframework.util.StringUtils;
import org.springframework.util.function.SingletonSupplier;

/** Finds an entity with a derived method of its repository, and checks the parents that the method does not name. */
final class RepositoryFinder implements EntityVariable.Finder {

    private static final Pattern DERIVED =
            Pattern.compile("(?:find|get|read|query)(?:One|Optional|First)?By(\\p{Lu}.*)");

    /**
     * What one parameter of the method gets.
     *
     * @param parent null for the key
     * @param byId whether the method takes the id of a parent that is an entity
     */
    private record Argument(EntityVariable.@Nullable Parent parent, boolean byId) {}

    private final EntityVariable variable;
    private final Supplier<Object> repository;
    private final Method method;
    private final List<Class<?>> types;
    private final List<Argument> arguments;
    private final ConversionService conversion;

    private RepositoryFinder(
            EntityVariable variable,
            Repositories.RepositoryBean bean,
            Method method,
            List<Argument> arguments,
            BeanFactory beans,
            ConversionService conversion) {
        this.variable = variable;
        this.repository = SingletonSupplier.of(() -> beans.getBean(bean.name()));
        this.method = method;
        this.types = IntStream.range(0, method.getParameterCount())
                .<Class<?>>mapToObj(i -> ResolvableType.forMethodParameter(method, i, bean.type())
                        .toClass())
                .toList();
        this.arguments = arguments;
        this.conversion = conversion;
        ReflectionUtils.makeAccessible(method);
    }

    /**
     * Chooses the method that names all needed parents, and the fewest others. An id is unique by itself, so {@code findById} will do for it.
     *
     * @throws ProblemException if no method names the key and the needed parents
     */
    static RepositoryFinder of(
            EntityVariable variable,
            List<EntityVariable.Parent> needed,
            List<Repositories.RepositoryBean> repositories,
            BeanFactory beans,
            ConversionService conversion) {
        List<RepositoryFinder> fitting = new ArrayList<>();
        for (Repositories.RepositoryBean bean : repositories) {
            for (Method method : bean.type().getMethods()) {
                List<Argument> arguments = argumentsOf(method, variable);
                if (arguments.contains(new Argument(null, false))
                        && returnsOne(method, bean.type(), variable.type())
                        && (variable.isFoundById()
                                || arguments.stream()
                                        .map(Argument::parent)
                                        .toList()
                                        .containsAll(needed))) {
                    fitting.add(new RepositoryFinder(variable, bean, method, arguments, beans, conversion));
                }
            }
        }
        return fitting.stream()
                .min(Comparator.<RepositoryFinder, Boolean>comparing(
                                finder -> !needed.stream().allMatch(finder::isNamed))
                        .thenComparingInt(finder -> finder.arguments.size())
                        .thenComparing(finder -> !finder.method.getName().startsWith("findBy"))
                        .thenComparing(finder -> finder.method.toString()))
                .orElseThrow(() ->
                        new ProblemException(repositories.get(0).type().getSimpleName() + " has no method to find {"
                                + variable.name() + "}. Add:\n" + declaration(variable, needed)));
    }

    private static String declaration(EntityVariable variable, List<EntityVariable.Parent> needed) {
        List<List<String>> paths = Stream.concat(
                        needed.stream().map(EntityVariable.Parent::path), Stream.of(List.of(variable.key())))
                .toList();
        return "Optional<" + variable.type().getSimpleName() + "> findBy"
                + paths.stream().map(RepositoryFinder::inMethodName).collect(Collectors.joining("And"))
                + paths.stream()
                        .map(path ->
                                Objects.requireNonNullElse(EntityProperties.typeOf(variable.type(), path), Object.class)
                                                .getSimpleName()
                                        + " " + StringUtils.uncapitalize(inMethodName(path)))
                        .collect(Collectors.joining(", ", "(", ");"));
    }

    private static String inMethodName(List<String> path) {
        return path.stream().map(StringUtils::capitalize).collect(Collectors.joining());
    }

    /** Returns none unless the method's name has only the key and parents. */
    private static List<Argument> argumentsOf(Method method, EntityVariable variable) {
        Matcher name = DERIVED.matcher(method.getName());
        if (!name.matches()) {
            return List.of();
        }
        Map<String, Argument> known = new HashMap<>();
        for (EntityVariable.Parent parent : variable.parents()) {
            known.put(inMethodName(parent.path()), new Argument(parent, false));
            if (parent.holds() == EntityVariable.Holds.ENTITY) {
                known.putIfAbsent(inMethodName(parent.path()) + "Id", new Argument(parent, true));
            }
        }
        known.put(StringUtils.capitalize(variable.key()), new Argument(null, false));
        if (variable.isFoundById() && name.group(1).equals("Id")) {
            known.put("Id", new Argument(null, false));
        }
        List<String> criteria = Arrays.stream(name.group(1).split("And(?=\\p{Lu})", -1))
                .map(criterion -> criterion.replaceAll("_|IgnoreCase$", ""))
                .toList();
        return criteria.size() == method.getParameterCount() && known.keySet().containsAll(criteria)
                ? criteria.stream()
                        .map(criterion -> Objects.requireNonNull(known.get(criterion)))
                        .toList()
                : List.of();
    }

    /** JpaRepository's {@code getById} gives a proxy even for an id that does not exist. */
    private static boolean returnsOne(Method method, Class<?> repository, Class<?> entity) {
        ResolvableType result = ResolvableType.forMethodReturnType(method, repository);
        return entity.isAssignableFrom((result.toClass() == Optional.class ? result.getGeneric() : result).toClass())
                && !method.getName().equals("getById");
    }

    @Override
    public @Nullable Object find(Object key, Function<EntityVariable.Parent, @Nullable Object> parents) {
        @Nullable Object[] values = new Object[arguments.size()];
        for (int i = 0; i < values.length; i++) {
            EntityVariable.Parent parent = arguments.get(i).parent();
            Object value = parent == null ? key : parents.apply(parent);
            values[i] = value == null
                    ? null
                    : converted(parent != null && arguments.get(i).byId() ? idOf(value, parent) : value, types.get(i));
            if (values[i] == null) {
                return null;
            }
        }
        Object entity = query(values);
        return entity != null
                        && variable.parents().stream()
                                .allMatch(parent -> isNamed(parent) || agrees(entity, parent, parents.apply(parent)))
                ? entity
                : null;
    }

    private @Nullable Object query(@Nullable Object[] values) {
        try {
            return ObjectUtils.unwrapOptional(ReflectionUtils.invokeMethod(method, repository.get(), values));
        } catch (RuntimeException failed) {
            // Spring Data throws this in place of null for a method whose result is declared non-null.
            if (failed.getClass().getName().equals("org.springframework.dao.EmptyResultDataAccessException")) {
                return null;
            }
            throw failed;
        }
    }

    private boolean isNamed(EntityVariable.Parent parent) {
        return arguments.stream().anyMatch(argument -> parent.equals(argument.parent()));
    }

    private boolean agrees(Object entity, EntityVariable.Parent parent, @Nullable Object expected) {
        Object held = EntityProperties.read(entity, parent.path());
        if (expected == null || held == null) {
            return expected == null;
        }
        if (parent.holds() != EntityVariable.Holds.ENTITY) {
            return held.equals(converted(expected, typeOf(parent)));
        }
        Object id = idOf(held, parent);
        return id != null && id.equals(idOf(expected, parent));
    }

    private Class<?> typeOf(EntityVariable.Parent parent) {
        return Objects.requireNonNull(EntityProperties.typeOf(variable.type(), parent.path()));
    }

    private @Nullable Object idOf(Object entity, EntityVariable.Parent parent) {
        return EntityProperties.read(entity, EntityProperties.idOf(typeOf(parent)));
    }

    /** Returns null for a text that is no value of the type, which no entity can have. */
    private @Nullable Object converted(@Nullable Object value, Class<?> type) {
        try {
            return ClassUtils.isAssignableValue(type, value) ? value : conversion.convert(value, type);
        } catch (ConversionFailedException illTyped) {
            return null;
        }
    }
}

package io.leadrouter.internal.mvc.arguments;

import io.leadrouter.internal.core.link.ArgumentBinding;
import io.leadrouter.internal.core.reflect.PrivateMember;
import io.leadrouter.internal.core.table.ActionMethod;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.annotation.Qualifier;
import org.springframework.context.ApplicationContext;
import org.springframework.core.MethodParameter;
import org.springframework.core.annotation.AnnotatedElementUtils;
import org.springframework.data.domain.Pageable;
import org.springframework.data.domain.Sort;
import org.springframework.data.repository.support.Repositories;
import org.springframework.data.web.PageableHandlerMethodArgumentResolver;
import org.springframework.data.web.SortHandlerMethodArgumentResolver;
import org.springframework.util.ObjectUtils;
import org.springframework.util.function.SingletonSupplier;
import org.springframework.web.method.support.HandlerMethodArgumentResolver;

/** Writes Spring Data's {@code Sort}, {@code Pageable} and entities as its argument resolvers and its converter read them. Thread-safe. */
final class SpringDataArguments implements ArgumentBinding {

    private final Supplier<Repositories> repositories;
    private final Supplier<PageableHandlerMethodArgumentResolver> pages;
    private final Supplier<SortHandlerMethodArgumentResolver> sorts;

    private SpringDataArguments(ApplicationContext context, Supplier<List<HandlerMethodArgumentResolver>> resolvers) {
        this.repositories = SingletonSupplier.of(() -> new Repositories(context));
        this.pages = SingletonSupplier.of(() -> find(resolvers.get(), PageableHandlerMethodArgumentResolver.class)
                .orElseGet(PageableHandlerMethodArgumentResolver::new));
        this.sorts = SingletonSupplier.of(() ->
                find(resolvers.get(), SortHandlerMethodArgumentResolver.class).orElseGet(this::sortsOfPages));
    }

    /** Declared to return the interface, so that a caller links without Spring Data. */
    static ArgumentBinding in(ApplicationContext context, Supplier<List<HandlerMethodArgumentResolver>> resolvers) {
        return new SpringDataArguments(context, resolvers);
    }

    private static <T> Optional<T> find(List<HandlerMethodArgumentResolver> resolvers, Class<T> type) {
        return resolvers.stream().filter(type::isInstance).map(type::cast).findFirst();
    }

    private SortHandlerMethodArgumentResolver sortsOfPages() {
        return Objects.requireNonNullElseGet(
                PrivateMember.SORT_RESOLVER.in(pages.get(), SortHandlerMethodArgumentResolver.class),
                SortHandlerMethodArgumentResolver::new);
    }

    /** The resolvers have no public getters, and Spring Boot's properties are only one way to configure them. */
    private static String setting(Object resolver, PrivateMember field, Object byDefault) {
        return Objects.toString(field.in(resolver, Object.class), byDefault.toString());
    }

    @Override
    public boolean isEntity(Class<?> type) {
        return repositories.get().hasRepositoryFor(type);
    }

    @Override
    public @Nullable Object idOf(Object entity) {
        return repositories.get().getEntityInformationFor(entity.getClass()).getId(entity);
    }

    @Override
    public @Nullable Map<String, List<String>> queryOf(String name, Object value, @Nullable ActionMethod action) {
        if (value instanceof Pageable page) {
            return queryOf(page, parameterFor(name, action, Pageable.class));
        }
        Sort sort = sortOf(value);
        if (sort == null) {
            return null;
        }
        MethodParameter parameter = parameterFor(name, action, Sort.class, Pageable.class);
        SortHandlerMethodArgumentResolver resolver =
                parameter != null && parameter.getParameterType() == Pageable.class ? sortsOfPages() : sorts.get();
        // An action may also take the text by itself, under a name of its own.
        boolean takesText =
                parameter == null && action != null && action.parameters().containsKey(name);
        return Map.of(takesText ? name : sortName(resolver, parameter), expressions(sort, resolver));
    }

    @Override
    public Set<String> pagingParameters(ActionMethod action, MethodParameter argument) {
        if (argument.getParameterType() == Pageable.class) {
            return queryOf(Pageable.unpaged(), argument).keySet();
        }
        return argument.getParameterType() == Sort.class ? Set.of(sortName(sorts.get(), argument)) : Set.of();
    }

    private static @Nullable Sort sortOf(Object value) {
        if (value instanceof List<?> items
                && !items.isEmpty()
                && items.stream().allMatch(Sort.Order.class::isInstance)) {
            return Sort.by(items.stream().map(Sort.Order.class::cast).toList());
        }
        return value instanceof Sort sort ? sort : value instanceof Sort.Order order ? Sort.by(order) : null;
    }

    /** Of an action with several, the one that the link names, by its own name, its qualifier or its sort parameter. */
    private @Nullable MethodParameter parameterFor(String name, @Nullable ActionMethod action, Class<?>... types) {
        List<MethodParameter> fitting = action == null
                ? List.of()
                : action.arguments().stream()
                        .filter(parameter -> ObjectUtils.containsElement(types, parameter.getParameterType()))
                        .toList();
        if (fitting.size() < 2) {
            return fitting.isEmpty() ? null : fitting.get(0);
        }
        return fitting.stream()
                .filter(parameter -> name.equals(parameter.getParameterName())
                        || name.equals(qualifier(parameter))
                        || name.equals(sortName(sorts.get(), parameter)))
                .findFirst()
                .or(() -> fitting.stream()
                        .filter(parameter -> qualifier(parameter).isEmpty())
                        .findFirst())
                .orElseThrow(() -> new IllegalArgumentException("names none of the action's parameters "
                        + fitting.stream().map(SpringDataArguments::qualifier).toList()));
    }

    private static String qualifier(@Nullable MethodParameter parameter) {
        Qualifier qualifier = parameter == null
                ? null
                : AnnotatedElementUtils.findMergedAnnotation(parameter.getParameter(), Qualifier.class);
        return qualifier == null ? "" : qualifier.value();
    }

    private static String qualified(
            Object resolver, @Nullable MethodParameter parameter, PrivateMember name, String byDefault) {
        String qualifier = qualifier(parameter);
        return (qualifier.isEmpty() ? "" : qualifier + setting(resolver, PrivateMember.QUALIFIER_DELIMITER, "_"))
                + setting(resolver, name, byDefault);
    }

    private String sortName(SortHandlerMethodArgumentResolver resolver, @Nullable MethodParameter parameter) {
        return qualified(resolver, parameter, PrivateMember.SORT_PARAMETER, "sort");
    }

    /** An unpaged or unsorted request has no parameters for that, and so gets the action's defaults. */
    private Map<String, List<String>> queryOf(Pageable page, @Nullable MethodParameter parameter) {
        PageableHandlerMethodArgumentResolver resolver = pages.get();
        int most = Integer.parseInt(setting(resolver, PrivateMember.MAX_PAGE_SIZE, 2000));
        if (page.isPaged() && page.getPageSize() > most) {
            throw new IllegalArgumentException(
                    "has the size " + page.getPageSize() + ", but Spring Data reads at most " + most);
        }
        if (page.isPaged() && page.getOffset() != (long) page.getPageNumber() * page.getPageSize()) {
            throw new IllegalArgumentException("has the offset " + page.getOffset() + ", at which no page starts");
        }
        long first = Boolean.parseBoolean(setting(resolver, PrivateMember.ONE_INDEXED, false)) ? 1 : 0;
        String prefix = setting(resolver, PrivateMember.PAGE_PREFIX, "");
        Map<String, List<String>> query = new LinkedHashMap<>();
        query.put(
                prefix + qualified(resolver, parameter, PrivateMember.PAGE_PARAMETER, "page"),
                page.isPaged() ? List.of(Long.toString(page.getPageNumber() + first)) : List.of());
        query.put(
                prefix + qualified(resolver, parameter, PrivateMember.SIZE_PARAMETER, "size"),
                page.isPaged() ? List.of(Integer.toString(page.getPageSize())) : List.of());
        SortHandlerMethodArgumentResolver ownSorts = sortsOfPages();
        query.put(sortName(ownSorts, parameter), expressions(page.getSort(), ownSorts));
        return query;
    }

    /** One for each order, such as {@code name,desc}. */
    private static List<String> expressions(Sort sort, SortHandlerMethodArgumentResolver resolver) {
        String delimiter = resolver.getPropertyDelimiter();
        List<String> expressions = new ArrayList<>();
        for (Sort.Order order : sort) {
            String property = order.getProperty();
            if (property.contains(delimiter)
                    || property.replace(".", "").isBlank()
                    || order.getNullHandling() != Sort.NullHandling.NATIVE) {
                throw new IllegalArgumentException(
                        "has an order that Spring Data cannot read from a request: one with null handling, or with '"
                                + delimiter + "' in its property");
            }
            // The resolver decodes the parameter a second time.
            expressions.add(property.replace("%", "%25")
                    + delimiter
                    + (order.isAscending() ? "asc" : "desc")
                    + (order.isIgnoreCase() ? delimiter + "ignorecase" : ""));
        }
        return expressions;
    }
}

package io.leadrouter.internal.core.link;

import io.leadrouter.internal.core.table.ActionMethod;
import io.leadrouter.internal.core.table.TableRoute;
import io.leadrouter.internal.core.template.RouteTemplate;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.core.convert.ConversionService;
import org.springframework.util.function.SingletonSupplier;

/** Makes the {@link ValueFormatter} of each link, and keeps what it has found out about actions and types. Thread-safe. */
final class ValueFormatterFactory {

    private final ArgumentBinding binding;
    private final Supplier<ConverterLookup> converters;
    private final Map<ActionMethod, ActionParameters> actions = new ConcurrentHashMap<>();
    private final Map<Class<?>, Map<String, BindableField>> fields = new ConcurrentHashMap<>();

    ValueFormatterFactory(Supplier<ConversionService> conversion, ArgumentBinding binding) {
        this.binding = binding;
        this.converters = SingletonSupplier.of(() -> new ConverterLookup(conversion.get()));
    }

    /** @param values gives the link's value for a parameter of the route */
    ValueFormatter create(TableRoute route, Function<String, @Nullable Object> values) {
        return new ValueFormatter(this, route, values);
    }

    ArgumentBinding binding() {
        return binding;
    }

    ConverterLookup converters() {
        return converters.get();
    }

    /** Returns the parameters of the route's action; null if it has no known action. */
    @Nullable
    ActionParameters parametersOf(TableRoute route) {
        ActionMethod action = route.actionMethod();
        if (action == null) {
            return null;
        }
        ActionParameters known = actions.get(action);
        if (known == null) {
            // This avoids computeIfAbsent, since the constructor creates beans, which may write links and so re-enter
            // the map.
            known = new ActionParameters(action, this);
            actions.put(action, known);
        }
        return known;
    }

    Map<String, BindableField> fieldsOf(Class<?> type) {
        return fields.computeIfAbsent(type, BindableField::allOf);
    }

    /**
     * Returns the largest magnitude of an integer that all variables of the route read from plain digits; -1 if one
     * needs a format.
     */
    long plainLimit(TableRoute route) {
        long limit = Long.MAX_VALUE;
        for (RouteTemplate.Slot slot : route.slots()) {
            limit = Math.min(limit, plainLimit(route, slot.name()));
        }
        return limit;
    }

    long plainLimit(TableRoute route, String name) {
        ActionParameters parameters = parametersOf(route);
        ActionParameter parameter = parameters == null ? null : parameters.get(name);
        return parameter == null ? Long.MAX_VALUE : parameter.plainLimit;
    }

    /** Whether a parameter holds a locale: the one that {@code paths} fixes, or the one that sets the request's. */
    boolean isLocale(String name) {
        return name.equals("locale") || name.equals(binding().localeParameter());
    }
}

package io.leadrouter.internal.core.link;

import io.leadrouter.internal.core.table.ActionMethod;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.PropertyEditorRegistry;
import org.springframework.beans.SimpleTypeConverter;
import org.springframework.context.i18n.LocaleContextHolder;
import org.springframework.core.MethodParameter;

/** How the application binds a request to the arguments of its actions. The defaults are those of one without Spring MVC. */
public interface ArgumentBinding {

    ArgumentBinding NONE = new ArgumentBinding() {};

    /** What an argument is bound from. */
    enum Source {
        /** The path variable or request parameter of one name. */
        NAMED_VALUE,
        /** All request parameters, as a map. */
        ALL_PARAMETERS,
        /** One request parameter for each field. */
        MODEL_ATTRIBUTE,
        OTHER
    }

    /** False early in startup, when asking about arguments would create Spring MVC's beans before their time. */
    default boolean isReady() {
        return true;
    }

    default Source sourceOf(MethodParameter parameter) {
        return Source.OTHER;
    }

    /** The editors that {@code @InitBinder} methods register for an argument. Each call gives new ones. */
    default PropertyEditorRegistry editors(ActionMethod action, String objectName) {
        return new SimpleTypeConverter();
    }

    /**
     * The query parameters for a value that an argument resolver reads from several, such as a {@code Pageable}; null
     * for any other value.
     *
     * @throws IllegalArgumentException if the resolver would read another value
     */
    default @Nullable Map<String, List<String>> queryOf(String name, Object value, @Nullable ActionMethod action) {
        return null;
    }

    /** Returns a test of whether the action, or a model method before it, has an argument that takes a query parameter. */
    default Predicate<String> parametersReadBy(ActionMethod action) {
        return name -> true;
    }

    /** The query parameters of an argument that is a {@code Pageable} or a {@code Sort}; none for any other. */
    default Set<String> pagingParameters(ActionMethod action, MethodParameter argument) {
        return Set.of();
    }

    /** Whether a repository loads objects of this type by their id. */
    default boolean isEntity(Class<?> type) {
        return false;
    }

    /** Null for an entity that has not been saved. */
    default @Nullable Object idOf(Object entity) {
        return null;
    }

    /** The name of the route parameter that sets the locale of a request. */
    default String localeParameter() {
        return "locale";
    }

    /** The locale in which a request will be read whose route has this value, or none, for {@link #localeParameter}. */
    default Locale localeOf(@Nullable Object parameterValue) {
        return Objects.requireNonNullElse(
                LocaleContextHolder.getLocaleContext() == null ? null : LocaleContextHolder.getLocale(),
                Locale.ENGLISH);
    }
}

package io.leadrouter.internal.core.link;

import io.leadrouter.internal.core.table.ActionMethod;
import io.leadrouter.internal.core.table.TableRoute;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.springframework.core.MethodParameter;

/** Turns the values of one link into text that Spring binds back to them. A string is text already, and stays as it is. */
final class ValueFormatter {

    static final Predicate<String> ANY_TEXT = text -> true;

    private final ValueFormatterFactory shared;
    private final TableRoute route;
    private final Function<String, @Nullable Object> values;

    ValueFormatter(ValueFormatterFactory shared, TableRoute route, Function<String, @Nullable Object> values) {
        this.shared = shared;
        this.route = route;
        this.values = values;
    }

    @Nullable
    ActionParameter parameter(String name) {
        ActionParameters parameters = shared.parametersOf(route);
        return parameters == null ? null : parameters.get(name);
    }

    /**
     * The text of one value.
     *
     * @param fits tells the texts that the route accepts, which are preferred where the value has several
     * @throws BindingException if Spring would bind no text to this value
     */
    String text(String name, Object value, Predicate<String> fits) {
        if (value instanceof String text) {
            return text;
        }
        boolean isPlain = value instanceof CharSequence || isPlainDuringStartup(name, value);
        ActionParameter parameter = isPlain ? null : bindingParameter(name, value);
        boolean takesStandardText = parameter == null
                || (value instanceof Number number && parameter.takesPlain(number))
                || parameter.isText();
        String standard = takesStandardText ? SimpleValues.standardText(value) : null;
        if (standard != null) {
            return standard;
        }
        return SimpleValues.inLocale(
                locale(), () -> new ValueTextCandidates(shared, name, value, parameter).choose(fits));
    }

    /**
     * Whether Spring MVC is still starting, and the value can be written without its converters. A bean that Spring MVC
     * depends on may write links, and must not trigger its creation needlessly.
     */
    boolean isPlainDuringStartup(String name, Object value) {
        if (shared.binding().isReady()) {
            return false;
        }
        ActionMethod action = route.actionMethod();
        MethodParameter parameter = action == null ? null : action.parameters().get(name);
        return SimpleValues.items(value).stream().allMatch(item -> SimpleValues.standardText(item) != null)
                && (parameter == null
                        || Arrays.stream(parameter.getParameterAnnotations())
                                .noneMatch(annotation -> annotation
                                        .annotationType()
                                        .getSimpleName()
                                        .endsWith("Format")));
    }

    /**
     * Returns the action's parameter that the text is bound to; null if there is none, or a resolver or middleware may
     * replace the value first.
     */
    private @Nullable ActionParameter bindingParameter(String name, Object value) {
        ActionParameter parameter = parameter(name);
        if (parameter == null || route.positionOf(name) < 0) {
            return parameter;
        }
        boolean isReplaced = route.options().resolver() != null
                ? !(parameter.hasFormat && parameter.item.getObjectType().isInstance(value))
                : !route.options().middleware().isEmpty() && parameter.reader == ConverterLookup.Kind.NONE;
        return isReplaced ? null : parameter;
    }

    /**
     * Returns the locale of the request that will follow the link, since Spring reads numbers and dates in that locale.
     */
    private Locale locale() {
        String name = shared.binding().localeParameter();
        return shared.binding().localeOf(route.positionOf(name) < 0 ? null : SimpleValues.unwrap(values.apply(name)));
    }

    /** The text of each item of a value. */
    List<String> texts(String name, @Nullable Object value, Predicate<String> fits) {
        List<Object> items = SimpleValues.items(value);
        List<String> texts = new ArrayList<>(items.size());
        for (Object item : items) {
            texts.add(text(name, item, fits));
        }
        return texts;
    }

    /** The values of a query parameter. */
    List<String> queryValues(String name, @Nullable Object value) {
        List<String> texts = texts(name, value, ANY_TEXT);
        Object plain = SimpleValues.unwrap(value);
        boolean isList = plain != null && SimpleValues.isMany(plain);
        // A string passes unchecked, since it may be a list that is already joined by commas.
        ActionParameter parameter = plain == null
                        || plain instanceof CharSequence
                        || !shared.binding().isReady()
                ? null
                : parameter(name);
        if (parameter == null) {
            return texts;
        }
        if (!parameter.takesMany()) {
            // Strings may be those of a request, whose sender must not be able to break the page.
            if (texts.size() > 1 && !SimpleValues.items(plain).stream().allMatch(String.class::isInstance)) {
                throw new BindingException("'" + name + "' takes one value, not " + TemplateWriter.shown(texts));
            }
            return texts;
        }
        if (texts.isEmpty() && isList && parameter.isRequired) {
            return List.of("");
        }
        if (texts.size() != 1 || parameter.keepsWhole(texts.get(0))) {
            return texts;
        }
        if (Set.class.isAssignableFrom(parameter.type.getType())) {
            // Spring splits only a single value at its commas. Sending it twice prevents that, and the set drops the
            // duplicate.
            return List.of(texts.get(0), texts.get(0));
        }
        throw splits(name, texts.get(0));
    }

    /** The text of a variable that is not repeated, for a value that is a list; null if the list is empty. */
    @Nullable
    String joined(String name, List<String> texts) {
        ActionParameter parameter = texts.isEmpty() || !shared.binding().isReady() ? null : parameter(name);
        if (parameter == null || !parameter.takesMany() || route.options().resolver() != null) {
            if (texts.size() > 1) {
                throw new BindingException("'" + name + "' takes one value, not " + TemplateWriter.shown(texts));
            }
            return texts.isEmpty() ? null : texts.get(0);
        }
        for (String text : texts) {
            if (!parameter.keepsWhole(text)) {
                throw splits(name, text);
            }
        }
        return String.join(",", texts);
    }

    private static BindingException splits(String name, String item) {
        return new BindingException("the item " + TemplateWriter.shown(item) + " of '" + name
                + "' would not be read back, since Spring splits a single text for a list at its commas, and trims it");
    }
}

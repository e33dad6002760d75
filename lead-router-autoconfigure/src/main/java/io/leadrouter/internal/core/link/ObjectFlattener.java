package io.leadrouter.internal.core.link;

import io.leadrouter.internal.core.table.TableRoute;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.core.convert.TypeDescriptor;
import org.springframework.util.ObjectUtils;
import org.springframework.web.bind.WebDataBinder;

/** Writes a map, a record, a bean or a {@code Pageable} as the query parameters from which Spring puts it together again. */
final class ObjectFlattener {

    private final ValueFormatterFactory shared;
    private final TableRoute route;
    private final ValueFormatter formatter;
    private final Map<String, List<String>> out = new LinkedHashMap<>();

    ObjectFlattener(ValueFormatterFactory shared, TableRoute route, ValueFormatter formatter) {
        this.shared = shared;
        this.route = route;
        this.formatter = formatter;
    }

    /**
     * Returns the query parameters for one value of a link. An empty list means that the parameter is to be removed.
     */
    Map<String, List<String>> flatten(String name, Object value) {
        Map<String, List<String>> resolved;
        try {
            resolved = shared.binding().queryOf(name, value, route.actionMethod());
        } catch (IllegalArgumentException misread) {
            throw new BindingException("'" + name + "' " + misread.getMessage());
        }
        if (resolved != null) {
            return resolved;
        }
        ActionParameters parameters = shared.parametersOf(route);
        ActionParameters.ModelObject object = parameters == null ? null : parameters.objectFor(name, value);
        if (object != null && !isConverted(shared.converters().fromText(object.type()))) {
            addFields("", object.type().getType(), value, 0);
            // The action gets the route's own parameters from the path, so the query leaves them out.
            out.keySet().removeIf(field -> route.positionOf(field) >= 0);
        } else if (value instanceof Map<?, ?> map && parameters != null && parameters.isParameterMap(name)) {
            map.forEach(
                    (key, item) -> out.put(keyText(name, key), formatter.texts(name, item, ValueFormatter.ANY_TEXT)));
        } else {
            add(name, value, false, 0);
        }
        return out;
    }

    private static boolean isConverted(ConverterLookup.Kind reader) {
        return reader == ConverterLookup.Kind.REGISTERED || reader == ConverterLookup.Kind.REPOSITORY;
    }

    /** @param belowSetter whether Spring reaches the path through a setter, where it calls no constructor with arguments */
    private void add(String path, @Nullable Object given, boolean belowSetter, int depth) {
        if (depth > ActionParameters.MAX_DEPTH) {
            throw new BindingException("'" + path + "' is nested more than " + ActionParameters.MAX_DEPTH + " deep");
        }
        Object value = SimpleValues.unwrap(given);
        ActionParameter parameter = value == null ? null : formatter.parameter(path);
        if (value instanceof Map<?, ?> map && isBoundByKey(map, parameter)) {
            map.forEach((key, item) -> add(path + "[" + bracketed(path, key) + "]", item, belowSetter, depth + 1));
        } else if (value != null
                && parameter != null
                && parameter.isField
                && SimpleValues.isMany(value)
                && needsIndexes(path, value, parameter)) {
            List<Object> items = SimpleValues.items(value);
            for (int i = 0; i < items.size(); i++) {
                add(path + "[" + i + "]", items.get(i), belowSetter, depth + 1);
            }
        } else if (value != null && parameter != null && parameter.isField && isNestedObject(value, parameter)) {
            Class<?> type = parameter.item.getType();
            if (belowSetter && shared.fieldsOf(type).values().stream().anyMatch(BindableField::byConstructor)) {
                throw new BindingException("'" + path + "' is a " + type.getName()
                        + ", which Spring cannot create for a setter: it has no constructor without parameters");
            }
            addFields(path + ".", type, value, depth + 1);
        } else {
            out.put(path, formatter.queryValues(path, value));
        }
    }

    private void addFields(String prefix, Class<?> type, Object object, int depth) {
        Collection<BindableField> fields = shared.fieldsOf(type).values();
        if (fields.isEmpty()) {
            throw new BindingException("a " + type.getName() + " has no fields that Spring binds");
        }
        for (BindableField field : fields) {
            Object value = SimpleValues.unwrap(field.reader().apply(object));
            out.put(prefix + field.name(), List.of());
            add(prefix + field.name(), value, !field.byConstructor(), depth);
            if (field.isPreset()) {
                // Spring's field marker empties a field for which the request has no value.
                boolean isEmpty = ObjectUtils.isEmpty(value) && !(value instanceof CharSequence);
                out.put(
                        WebDataBinder.DEFAULT_FIELD_MARKER_PREFIX + prefix + field.name(),
                        isEmpty ? List.of("") : List.of());
            }
        }
    }

    private boolean isBoundByKey(Map<?, ?> map, @Nullable ActionParameter parameter) {
        return parameter == null
                ? shared.converters().toText(TypeDescriptor.valueOf(map.getClass())) == ConverterLookup.Kind.NONE
                : parameter.isField && parameter.type.isMap() && !isConverted(parameter.reader);
    }

    private boolean isNestedObject(Object value, ActionParameter parameter) {
        return parameter.reader == ConverterLookup.Kind.NONE
                && parameter.item.getObjectType().isInstance(value)
                && !shared.fieldsOf(parameter.item.getType()).isEmpty();
    }

    /**
     * Whether a list needs the form {@code tags[0]=a}. Repeating the name is enough for a list of texts, unless it has
     * a single item that Spring would split.
     */
    private boolean needsIndexes(String path, Object value, ActionParameter parameter) {
        List<Object> items = SimpleValues.items(value);
        if (items.isEmpty() || !(parameter.type.isArray() || List.class.isAssignableFrom(parameter.type.getType()))) {
            return false;
        }
        Object first = items.get(0);
        return first instanceof Map<?, ?>
                || SimpleValues.isMany(first)
                || isNestedObject(first, parameter)
                || (items.size() == 1 && !parameter.keepsWhole(formatter.text(path, first, ValueFormatter.ANY_TEXT)));
    }

    private String keyText(String path, @Nullable Object key) {
        if (key == null) {
            throw new BindingException("'" + path + "' has the key null");
        }
        return key instanceof String text
                ? text
                : new ValueTextCandidates(shared, path, key, null).choose(ValueFormatter.ANY_TEXT);
    }

    /**
     * Returns a map key for use between brackets. Some keys are refused, since Spring's property paths have no escapes
     * and drop the quotes around a key.
     */
    private String bracketed(String path, @Nullable Object key) {
        String text = keyText(path, key);
        if (text.isEmpty() || text.contains("[") || text.contains("]") || text.matches("(?s)(['\"]).*\\1")) {
            throw new BindingException("'" + path + "' has the key " + TemplateWriter.shown(text)
                    + ", which Spring cannot read between brackets");
        }
        return text;
    }
}

package io.leadrouter.internal.core.link;

import io.leadrouter.internal.core.table.ActionMethod;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.springframework.core.MethodParameter;
import org.springframework.core.convert.TypeDescriptor;
import org.springframework.util.StringUtils;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.ValueConstants;
import org.springframework.web.method.annotation.ModelFactory;

/** What Spring binds each name of a link to, for one action. Thread-safe. */
final class ActionParameters {

    /** How deep objects and maps may nest in a query. */
    static final int MAX_DEPTH = 8;

    private static final Pattern KEY = Pattern.compile("\\[[^\\]]*]");

    /** An argument that Spring creates, and binds field by field. */
    record ModelObject(String name, String javaName, TypeDescriptor type) {}

    private final ActionMethod action;
    private final ValueFormatterFactory shared;
    private final Set<String> parameterMaps = new HashSet<>();
    private final List<ModelObject> objects = new ArrayList<>();

    /** By name, with the keys between brackets left out. It holds only what the action has, so it stays small. */
    private final Map<String, ActionParameter> known = new ConcurrentHashMap<>();

    ActionParameters(ActionMethod action, ValueFormatterFactory shared) {
        this.action = action;
        this.shared = shared;
        for (MethodParameter parameter : action.arguments()) {
            String javaName = Objects.toString(parameter.getParameterName(), "");
            switch (shared.binding().sourceOf(parameter)) {
                case NAMED_VALUE -> addNamed(parameter, javaName);
                case ALL_PARAMETERS -> parameterMaps.add(javaName);
                case MODEL_ATTRIBUTE -> addObject(parameter, javaName);
                case OTHER -> {}
            }
        }
    }

    private void addNamed(MethodParameter parameter, String javaName) {
        PathVariable variable = parameter.getParameterAnnotation(PathVariable.class);
        RequestParam requestParam = parameter.getParameterAnnotation(RequestParam.class);
        String declared = variable != null ? variable.name() : requestParam != null ? requestParam.name() : "";
        String name = declared.isEmpty() ? javaName : declared;
        boolean required = requestParam != null
                && requestParam.required()
                && requestParam.defaultValue().equals(ValueConstants.DEFAULT_NONE)
                && !parameter.isOptional();
        if (variable != null || !known.containsKey(name)) {
            known.put(name, create(new TypeDescriptor(parameter), name, null, required));
        }
    }

    private void addObject(MethodParameter parameter, String javaName) {
        String name = ModelFactory.getNameForParameter(parameter);
        TypeDescriptor type = ActionParameter.withoutOptional(new TypeDescriptor(parameter));
        objects.add(new ModelObject(name, javaName, type));
        // Spring also makes a model attribute from a value of its name, if it has a converter.
        if (shared.converters().fromText(type) != ConverterLookup.Kind.NONE) {
            known.putIfAbsent(name, create(type, name, null, false));
        }
    }

    private ActionParameter create(TypeDescriptor type, String objectName, @Nullable String field, boolean required) {
        return new ActionParameter(
                type,
                field != null,
                required,
                shared.converters(),
                itemType -> shared.binding().editors(action, objectName).findCustomEditor(itemType, field));
    }

    /** What takes a name such as {@code page}, {@code range.from} or {@code f[color]}; null if nothing does. */
    @Nullable
    ActionParameter get(String name) {
        ActionParameter found = known.get(name);
        if (found != null || objects.isEmpty()) {
            return found;
        }
        String path = name.indexOf('[') < 0 ? name : KEY.matcher(name).replaceAll("[]");
        return known.computeIfAbsent(path, this::findField);
    }

    private @Nullable ActionParameter findField(String path) {
        String[] steps = StringUtils.delimitedListToStringArray(path.replace("[]", ".[]"), ".");
        for (ModelObject object :
                steps.length == 0 || steps.length > MAX_DEPTH + 1 ? List.<ModelObject>of() : objects) {
            TypeDescriptor type = object.type();
            for (int i = 0; i < steps.length && type != null; i++) {
                type = step(ActionParameter.withoutOptional(type), steps[i]);
            }
            if (type != null) {
                return create(type, object.name(), path.replace("[]", ""), false);
            }
        }
        return null;
    }

    private @Nullable TypeDescriptor step(TypeDescriptor type, String step) {
        if (step.equals("[]")) {
            return type.isMap() || type.isCollection() || type.isArray() ? ActionParameter.elementOf(type) : null;
        }
        BindableField field = shared.fieldsOf(type.getType()).get(step);
        return field == null ? null : field.type();
    }

    /** The argument that a value stands for as a whole: the one of its name, else one of its type if no field has the name. */
    @Nullable
    ModelObject objectFor(String name, Object value) {
        List<ModelObject> fitting = objects.stream()
                .filter(object -> object.type().getObjectType().isInstance(value))
                .toList();
        return fitting.stream()
                .filter(object ->
                        object.name().equals(name) || object.javaName().equals(name))
                .findFirst()
                .orElseGet(() -> fitting.isEmpty() || get(name) != null ? null : fitting.get(0));
    }

    /** Whether the argument of this name is a map of all request parameters. */
    boolean isParameterMap(String name) {
        return parameterMaps.contains(name);
    }
}

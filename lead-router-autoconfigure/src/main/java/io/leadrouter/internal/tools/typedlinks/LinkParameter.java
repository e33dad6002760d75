package io.leadrouter.internal.tools.typedlinks;

import io.leadrouter.internal.core.table.ActionMethod;
import io.leadrouter.internal.core.table.EntryKey;
import io.leadrouter.internal.core.table.NameValueCondition;
import io.leadrouter.internal.core.table.TableRoute;
import io.leadrouter.internal.core.template.RouteTemplate;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.springframework.core.MethodParameter;
import org.springframework.core.ResolvableType;
import org.springframework.util.ClassUtils;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.ValueConstants;
import org.springframework.web.multipart.MultipartFile;

/**
 * A parameter of a typed link.
 *
 * @param type of one value, and never primitive
 * @param many whether it takes a list
 */
record LinkParameter(String name, Class<?> type, boolean many, Need need) {

    /** From the weakest to the strongest. */
    enum Need {
        OPTIONAL,
        /** The current request may supply the value, but only on the server. */
        INHERITED,
        REQUIRED
    }

    /**
     * Returns the route's variables, the fixed parameters that choose among routes, and then what the action reads from
     * the query.
     */
    static Map<String, LinkParameter> allOf(TableRoute route, Predicate<String> choosesRoute) {
        Map<String, LinkParameter> all = new LinkedHashMap<>();
        Map<String, MethodParameter> declared = declared(route.actionMethod());
        route.slots().forEach(slot -> all.put(slot.name(), variable(route, slot, declared.get(slot.name()))));
        for (String fixed : new TreeSet<>(route.defaults().keySet())) {
            if (choosesRoute.test(fixed)) {
                // A translation's locale is as needed as the variable that it stands for, and the weaker need of two
                // routes counts.
                boolean isTranslation = route.defaults()
                        .getOrDefault(fixed, "")
                        .equals(route.options().values().all().get(EntryKey.TRANSLATE));
                all.putIfAbsent(fixed, of(fixed, declared.get(fixed), isTranslation ? Need.REQUIRED : Need.OPTIONAL));
            }
        }
        declared.forEach((name, parameter) -> {
            RequestParam query = parameter.getParameterAnnotation(RequestParam.class);
            // A path variable that the route lacks comes from its resolver, which may want it back, or from middleware.
            if (route.positionOf(name) < 0 && (query != null || route.options().resolver() != null)) {
                // With a method other than GET or HEAD, the value may be a field of the form instead.
                boolean required = query != null
                        && query.required()
                        && query.defaultValue().equals(ValueConstants.DEFAULT_NONE)
                        && !parameter.isOptional()
                        && Set.of("GET", "HEAD").containsAll(route.methods())
                        && !route.methods().isEmpty();
                all.put(name, of(name, parameter, required ? Need.REQUIRED : Need.OPTIONAL));
            }
        });
        new TreeSet<>(route.options().sealed().keySet())
                .forEach(name -> all.putIfAbsent(name, of(name, null, Need.OPTIONAL)));
        applyConditions(route, choosesRoute, all);
        all.values().removeIf(parameter -> parameter.isUpload());
        return all;
    }

    /** A link adds a value that {@code params} fixes by itself, so the caller gives it only to choose among routes. */
    private static void applyConditions(
            TableRoute route, Predicate<String> choosesRoute, Map<String, LinkParameter> all) {
        for (String expression : route.conditions().params()) {
            NameValueCondition condition = NameValueCondition.parse(expression);
            String name = condition.name();
            LinkParameter known = all.getOrDefault(name, of(name, null, Need.OPTIONAL));
            if (route.positionOf(name) >= 0 || (condition.negated() && condition.value() != null)) {
                continue;
            }
            if (condition.negated() || (condition.value() != null && !choosesRoute.test(name))) {
                all.remove(name);
            } else {
                all.put(
                        name,
                        new LinkParameter(
                                name,
                                known.type,
                                known.many,
                                condition.value() == null && demandsConditions(route) ? Need.REQUIRED : Need.OPTIONAL));
            }
        }
    }

    /**
     * Whether a link must have the parameters of the route's conditions. A request with a body may send them there, as
     * a form sends the name of its button.
     */
    static boolean demandsConditions(TableRoute route) {
        return route.methods().isEmpty() || route.methods().contains("GET");
    }

    static Map<String, String> fixedByConditions(TableRoute route) {
        Map<String, String> fixed = new HashMap<>();
        for (String expression : route.conditions().params()) {
            NameValueCondition condition = NameValueCondition.parse(expression);
            if (!condition.negated() && condition.value() != null) {
                fixed.put(condition.name(), condition.value());
            }
        }
        return fixed;
    }

    private static Map<String, MethodParameter> declared(@Nullable ActionMethod action) {
        Map<String, MethodParameter> declared = new LinkedHashMap<>();
        if (action != null) {
            action.parameters().entrySet().stream()
                    .filter(entry -> !entry.getKey().isEmpty()
                            && (entry.getValue().hasParameterAnnotation(PathVariable.class)
                                    || entry.getValue().hasParameterAnnotation(RequestParam.class)))
                    .sorted(Comparator.comparingInt(entry -> entry.getValue().getParameterIndex()))
                    .forEach(entry -> declared.put(entry.getKey(), entry.getValue()));
        }
        return declared;
    }

    private static LinkParameter variable(
            TableRoute route, RouteTemplate.Slot slot, @Nullable MethodParameter declared) {
        String name = slot.name();
        // A resolver may make the variable from other parameters, unless the action takes it as it is.
        boolean resolved = route.options().resolver() != null && declared == null;
        boolean inherited = route.options().persist().contains(name)
                || !route.path().slots().contains(slot);
        Need need = inherited ? Need.INHERITED : Need.REQUIRED;
        if (slot.optional() || route.defaults().containsKey(name) || resolved) {
            need = Need.OPTIONAL;
        }
        LinkParameter typed = of(name, declared, need);
        if (declared == null && route.options().codecs().containsKey(name)) {
            return new LinkParameter(name, Object.class, slot.repeated(), need);
        }
        Class<?> type = typed.many && !slot.repeated() ? String.class : typed.type;
        return new LinkParameter(name, type, slot.repeated(), need);
    }

    private static LinkParameter of(String name, @Nullable MethodParameter declared, Need need) {
        if (declared == null) {
            return new LinkParameter(name, String.class, false, need);
        }
        ResolvableType type = ResolvableType.forMethodParameter(declared);
        type = type.toClass() == Optional.class ? type.getGeneric() : type;
        boolean many = type.isArray() || Collection.class.isAssignableFrom(type.toClass());
        if (many) {
            type = type.isArray()
                    ? type.getComponentType()
                    : type.asCollection().getGeneric();
        }
        return new LinkParameter(name, ClassUtils.resolvePrimitiveIfNecessary(type.toClass()), many, need);
    }

    private boolean isUpload() {
        return MultipartFile.class.isAssignableFrom(type) || type.getName().equals("jakarta.servlet.http.Part");
    }

    /** Returns the parameter that serves both this route and another of the same name. */
    LinkParameter or(LinkParameter other) {
        return new LinkParameter(
                name,
                type == other.type && many == other.many ? type : Object.class,
                many && other.many,
                need.compareTo(other.need) < 0 ? need : other.need);
    }

    LinkParameter optional() {
        return new LinkParameter(name, type, many, Need.OPTIONAL);
    }
}

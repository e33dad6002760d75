package io.leadrouter.internal.inspect.inputs;

import io.leadrouter.RouteMatch;
import io.leadrouter.internal.core.link.ActionParameter;
import io.leadrouter.internal.core.link.ArgumentBinding;
import io.leadrouter.internal.core.link.BindableField;
import io.leadrouter.internal.core.link.LinkContext;
import io.leadrouter.internal.core.reflect.EntityProperties;
import io.leadrouter.internal.core.table.ActionMethod;
import io.leadrouter.internal.core.table.EntityVariable;
import io.leadrouter.internal.core.table.RouteOptions;
import io.leadrouter.internal.core.table.TableRoute;
import io.leadrouter.internal.mvc.entities.ModelMethods;
import jakarta.servlet.ServletResponse;
import jakarta.servlet.http.Cookie;
import jakarta.servlet.http.HttpSession;
import java.lang.annotation.Annotation;
import java.security.Principal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.BeanUtils;
import org.springframework.beans.PropertyEditorRegistry;
import org.springframework.context.ApplicationContext;
import org.springframework.core.KotlinDetector;
import org.springframework.core.MethodParameter;
import org.springframework.core.convert.TypeDescriptor;
import org.springframework.core.env.PropertyResolver;
import org.springframework.http.HttpHeaders;
import org.springframework.ui.Model;
import org.springframework.ui.ModelMap;
import org.springframework.validation.Errors;
import org.springframework.web.bind.annotation.CookieValue;
import org.springframework.web.bind.annotation.ModelAttribute;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestHeader;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RequestPart;
import org.springframework.web.bind.annotation.ValueConstants;
import org.springframework.web.bind.support.SessionStatus;
import org.springframework.web.method.ControllerAdviceBean;
import org.springframework.web.method.annotation.ModelFactory;
import org.springframework.web.multipart.support.MultipartResolutionDelegate;

/** Reads the {@link ActionInputs} of an application's actions from their parameters. Not thread-safe. */
public final class ActionInputReader {

    /** Arguments that take nothing from the URL, or that are the body. */
    private static final List<Class<?>> INERT = List.of(
            Model.class,
            ModelMap.class,
            Errors.class,
            Locale.class,
            Principal.class,
            HttpSession.class,
            ServletResponse.class,
            SessionStatus.class);

    private final ArgumentBinding binding;
    private final PropertyResolver properties;
    private final ValueTypes types;
    private final ModelMethods modelMethods;
    private final Map<List<Object>, ActionInputs> byMethod = new HashMap<>();

    /** False to leave out what lock files of format 2 do not record, so that they are compared on equal terms. */
    private final boolean isComplete;

    public ActionInputReader(ApplicationContext context, LinkContext links) {
        this(context, links, true);
    }

    /** Returns a reader that knows no type arguments, Kotlin, paging, fallback patterns or properties without a getter. */
    public static ActionInputReader asInLockFormat2(ApplicationContext context, LinkContext links) {
        return new ActionInputReader(context, links, false);
    }

    private ActionInputReader(ApplicationContext context, LinkContext links, boolean isComplete) {
        this.isComplete = isComplete;
        this.binding = links.argumentBinding();
        this.properties = context.getEnvironment();
        this.types = new ValueTypes(links.conversionService(), properties, isComplete);
        this.modelMethods = new ModelMethods(ControllerAdviceBean.findAnnotatedBeans(context));
    }

    /** Whether a {@code @ModelAttribute} method runs before the action. */
    public boolean hasModelMethods(ActionMethod action) {
        return !modelMethods.of(action.controllerType()).isEmpty();
    }

    /** Returns null unless the route leads to a method of a known controller. */
    public @Nullable ActionInputs of(TableRoute route) {
        ActionMethod action = route.actionMethod();
        if (action == null) {
            return null;
        }
        List<ActionInput> values = new ArrayList<>();
        Set<ActionInputs.Reads> reads = EnumSet.noneOf(ActionInputs.Reads.class);
        List<ActionMethod> methods = new ArrayList<>(modelMethods.of(action.controllerType()));
        methods.removeIf(method -> method.method().equals(action.method()));
        methods.add(0, action);
        for (ActionMethod method : methods) {
            ActionInputs own = byMethod.computeIfAbsent(
                    List.of(action.controllerType(), method.method()), absent -> read(action, method));
            own.values().stream()
                    .filter(input -> comesFromClient(input, route))
                    .forEach(input -> values.add(asSent(input, route)));
            reads.addAll(own.reads());
        }
        if (changesValues(route)) {
            reads.add(ActionInputs.Reads.REQUEST);
        }
        return new ActionInputs(List.copyOf(values), reads);
    }

    /** As {@link #of}, with the type of its id for an entity that is found by it. */
    public @Nullable ActionInputs withIdsOfEntities(TableRoute route) {
        ActionInputs inputs = of(route);
        return inputs == null
                ? null
                : new ActionInputs(
                        inputs.values().stream()
                                .map(input -> {
                                    EntityVariable entity = input.source() == ActionInput.Source.PATH
                                                    && input.type().isCustom()
                                            ? route.entity(input.name())
                                            : null;
                                    Class<?> id = entity != null && entity.finder() != null && entity.isFoundById()
                                            ? EntityProperties.typeOf(entity.type(), List.of(entity.key()))
                                            : null;
                                    return id == null
                                            ? input
                                            : input.withType(types.of(TypeDescriptor.valueOf(id), type -> false));
                                })
                                .toList(),
                        inputs.reads());
    }

    private static boolean changesValues(TableRoute route) {
        return route.options().resolver() != null
                || !route.options().middleware().isEmpty();
    }

    /** A resolver may replace any path variable, and middleware may add one. The fields of a posted form are its body. */
    private static boolean comesFromClient(ActionInput input, TableRoute route) {
        boolean inRoute = route.positionOf(input.name()) >= 0;
        if (!inRoute && route.options().sealed().containsKey(input.name())) {
            return false;
        }
        return switch (input.source()) {
            case PATH -> route.options().resolver() == null && (inRoute || !changesValues(route));
            case FIELD ->
                inRoute || route.methods().contains("GET") || route.methods().isEmpty();
            case HEADER -> !input.name().equalsIgnoreCase(HttpHeaders.HOST);
            default -> true;
        };
    }

    /** The URL holds what a codec or a seal has made of a value, so the value's type says nothing about it. */
    private ActionInput asSent(ActionInput input, TableRoute route) {
        RouteOptions options = route.options();
        return input.readsPath()
                        && (options.codecs().containsKey(input.name())
                                || options.sealed().containsKey(input.name()))
                ? input.withType(types.text())
                : input;
    }

    private ActionInputs read(ActionMethod action, ActionMethod method) {
        String owner = method.equals(action) ? "" : method.method().getName() + ".";
        List<ActionInput> values = new ArrayList<>();
        Set<ActionInputs.Reads> reads = EnumSet.noneOf(ActionInputs.Reads.class);
        List<MethodParameter> parameters = (isComplete
                        ? method
                        : new ActionMethod(method.beanName(), method.method().getDeclaringClass(), method.method()))
                .arguments();
        for (int i = 0; i < parameters.size(); i++) {
            MethodParameter parameter = parameters.get(i);
            Class<?> type = parameter.getParameterType();
            Declared declared = Declared.by(parameter);
            if (declared == null && binding.sourceOf(parameter) == ArgumentBinding.Source.NAMED_VALUE) {
                declared = new Declared(ActionInput.Source.PARAM, "", false, ValueConstants.DEFAULT_NONE);
            }
            if (declared != null && declared.name().isEmpty() && takesAll(type)) {
                reads.add(
                        declared.source() == ActionInput.Source.PATH
                                ? ActionInputs.Reads.VARIABLES
                                : ActionInputs.Reads.REQUEST);
            } else if (declared != null) {
                values.add(named(action, parameter, declared, owner));
            } else if (type == RouteMatch.class) {
                reads.add(ActionInputs.Reads.VARIABLES);
            } else if (binding.sourceOf(parameter) == ArgumentBinding.Source.MODEL_ATTRIBUTE) {
                boolean keepsErrors = i + 1 < parameters.size()
                        && Errors.class.isAssignableFrom(parameters.get(i + 1).getParameterType());
                values.addAll(fields(action, parameter, keepsErrors));
            } else if (isComplete
                    && !binding.pagingParameters(method, parameter).isEmpty()) {
                values.addAll(paging(method, parameter, owner));
            } else if (!isInert(parameter)) {
                reads.add(ActionInputs.Reads.REQUEST);
            }
        }
        return new ActionInputs(values, reads);
    }

    /** The receiver tells the page from the size and the sort, whatever they are called in the request. */
    private List<ActionInput> paging(ActionMethod method, MethodParameter parameter, String owner) {
        List<String> names = List.copyOf(binding.pagingParameters(method, parameter));
        return IntStream.range(0, names.size())
                .mapToObj(i -> new ActionInput(
                        ActionInput.Source.PARAM,
                        names.get(i),
                        ValueType.paging(),
                        false,
                        null,
                        owner + parameter.getParameterName() + "[" + i + "]"))
                .toList();
    }

    private static boolean takesAll(Class<?> type) {
        return Map.class.isAssignableFrom(type) || type == HttpHeaders.class;
    }

    private static boolean isInert(MethodParameter parameter) {
        return parameter.hasParameterAnnotation(RequestBody.class)
                || (parameter.getParameterType() == Map.class && !parameter.hasParameterAnnotations())
                || INERT.stream().anyMatch(type -> type.isAssignableFrom(parameter.getParameterType()));
    }

    private ActionInput named(ActionMethod action, MethodParameter parameter, Declared declared, String owner) {
        String javaName = Objects.requireNonNullElse(parameter.getParameterName(), declared.name());
        String name = declared.name().isEmpty() ? javaName : properties.resolvePlaceholders(declared.name());
        boolean isPart = declared.source() == ActionInput.Source.PART
                || MultipartResolutionDelegate.isMultipartArgument(parameter);
        // The placeholder stays, since its value may be a secret or differ between machines.
        String defaultValue =
                declared.defaultValue().equals(ValueConstants.DEFAULT_NONE) ? null : declared.defaultValue();
        // Spring gives an absent boolean the value false.
        boolean isFlag = parameter.getParameterType() == boolean.class;
        boolean required = defaultValue == null
                && ((declared.required() && !parameter.isOptional()) || (!isFlag && refusesNull(parameter)));
        if (!required && defaultValue == null && isFlag && !(isComplete && parameter.isOptional())) {
            defaultValue = "false";
        }
        ValueType type = isPart || parameter.nestedIfOptional().getNestedParameterType() == Cookie.class
                ? types.text()
                : types.of(
                        new TypeDescriptor(parameter),
                        item -> binding.editors(action, name).findCustomEditor(item, null) != null);
        return new ActionInput(
                isPart ? ActionInput.Source.PART : declared.source(),
                name,
                type,
                required,
                defaultValue,
                owner + javaName);
    }

    /** Spring calls a Kotlin parameter optional if it may be null or has a default. */
    private boolean refusesNull(MethodParameter parameter) {
        Class<?> type = parameter.getParameterType();
        return isComplete
                ? !parameter.isOptional()
                        && (type.isPrimitive() || KotlinDetector.isKotlinType(parameter.getDeclaringClass()))
                : type.isPrimitive() && type != boolean.class;
    }

    /** @param keepsErrors whether a {@code BindingResult} follows, so that the action runs whatever the texts are */
    private List<ActionInput> fields(ActionMethod action, MethodParameter parameter, boolean keepsErrors) {
        ModelAttribute annotation = parameter.getParameterAnnotation(ModelAttribute.class);
        if (annotation != null && !annotation.binding()) {
            return List.of();
        }
        String attribute = ModelFactory.getNameForParameter(parameter);
        PropertyEditorRegistry editors = binding.editors(action, attribute);
        Class<?> form = parameter.nestedIfOptional().getNestedParameterType();
        if (isComplete && BeanUtils.isSimpleValueType(form)) {
            // Spring converts the path variable or the parameter that has the attribute's name.
            ValueType type =
                    types.of(new TypeDescriptor(parameter), item -> editors.findCustomEditor(item, null) != null);
            return List.of(new ActionInput(
                    ActionInput.Source.FIELD,
                    attribute,
                    type,
                    refusesNull(parameter),
                    null,
                    Objects.toString(parameter.getParameterName(), attribute)));
        }
        return Stream.concat(
                        BindableField.allOf(form).values().stream(),
                        isComplete ? BindableField.withoutGetter(form) : Stream.empty())
                .filter(field -> isSimple(ActionParameter.withoutOptional(field.type())))
                .map(field -> new ActionInput(
                        ActionInput.Source.FIELD,
                        field.name(),
                        keepsErrors
                                ? types.text()
                                : types.of(field.type(), item -> editors.findCustomEditor(item, field.name()) != null),
                        !keepsErrors && field.parameter() != null && refusesNull(field.parameter()),
                        null,
                        field.name()))
                .sorted(Comparator.comparing(ActionInput::name))
                .toList();
    }

    private static boolean isSimple(TypeDescriptor type) {
        return BeanUtils.isSimpleProperty((type.isCollection() ? ActionParameter.elementOf(type) : type).getType());
    }

    /** What the annotation of a parameter says. */
    private record Declared(ActionInput.Source source, String name, boolean required, String defaultValue) {

        static @Nullable Declared by(MethodParameter parameter) {
            for (Annotation annotation : parameter.getParameterAnnotations()) {
                if (annotation instanceof PathVariable path) {
                    return new Declared(
                            ActionInput.Source.PATH, path.name(), path.required(), ValueConstants.DEFAULT_NONE);
                } else if (annotation instanceof RequestParam param) {
                    return new Declared(ActionInput.Source.PARAM, param.name(), param.required(), param.defaultValue());
                } else if (annotation instanceof RequestHeader header) {
                    return new Declared(
                            ActionInput.Source.HEADER, header.name(), header.required(), header.defaultValue());
                } else if (annotation instanceof CookieValue cookie) {
                    return new Declared(
                            ActionInput.Source.COOKIE, cookie.name(), cookie.required(), cookie.defaultValue());
                } else if (annotation instanceof RequestPart part) {
                    return new Declared(
                            ActionInput.Source.PART, part.name(), part.required(), ValueConstants.DEFAULT_NONE);
                }
            }
            return null;
        }
    }
}

package io.leadrouter.internal.mvc.coexistence;

import io.leadrouter.ParamCodec;
import io.leadrouter.internal.conditions.ApiVersionConditions;
import io.leadrouter.internal.core.endpoint.SpringPatternConverter;
import io.leadrouter.internal.core.problem.ProblemCollector;
import io.leadrouter.internal.core.problem.SourceLocation;
import io.leadrouter.internal.core.table.ActionMethod;
import io.leadrouter.internal.core.table.EntryValues;
import io.leadrouter.internal.core.table.MethodSignatures;
import io.leadrouter.internal.core.table.RouteConditions;
import io.leadrouter.internal.core.table.RouteName;
import io.leadrouter.internal.core.table.RouteOptions;
import io.leadrouter.internal.core.table.RouteTable;
import io.leadrouter.internal.core.table.RouteTarget;
import io.leadrouter.internal.core.table.TableRoute;
import io.leadrouter.internal.core.template.RouteTemplate;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.aop.support.AopUtils;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.core.annotation.AnnotatedElementUtils;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.servlet.mvc.method.RequestMappingInfo;
import org.springframework.web.util.pattern.PathPatternParser;

/** Describes annotated controllers as routes, so that links to them are written and checked like any other. */
public final class AnnotatedRoutes {

    private final SpringPatternConverter patterns = new SpringPatternConverter();
    private final List<TableRoute> routes = new ArrayList<>();

    private AnnotatedRoutes() {}

    public static RouteTable of(ListableBeanFactory beans) {
        return of(beans, Map.of());
    }

    /** Also with the mappings of controllers that the application has, but this context lacks. */
    public static RouteTable of(ListableBeanFactory beans, Map<RequestMappingInfo, RouteTarget.Action> absent) {
        AnnotatedRoutes collector = new AnnotatedRoutes();
        List<Map.Entry<RequestMappingInfo, RouteTarget.Action>> mapped = new ArrayList<>(absent.entrySet());
        MappingCatalogue.ofControllers(beans)
                .methods()
                .forEach(method -> mapped.add(Map.entry(method.info(), actionOf(method.method()))));
        // Spring keeps them in no order, and the same link must come out at each start.
        mapped.stream()
                .map(entry -> Map.entry(entry.getKey().toString(), entry))
                .sorted(Map.Entry.comparingByKey())
                .map(Map.Entry::getValue)
                .forEach(entry -> collector.add(entry.getKey(), entry.getValue()));
        return new RouteTable(collector.routes);
    }

    public static RouteTarget.Action actionOf(HandlerMethod handler) {
        return actionOf(handler.getBean().toString(), handler.getBeanType(), handler.getMethod());
    }

    public static RouteTarget.Action actionOf(String beanName, Class<?> type, Method method) {
        String name = MethodSignatures.name(method);
        return new RouteTarget.Action(
                RouteTarget.Action.shortName(type.getName()),
                name,
                name,
                new ActionMethod(beanName, type, AopUtils.getMostSpecificMethod(method, type)));
    }

    /** The names that links know a method by. */
    public static Set<String> namesOf(HandlerMethod handler) {
        String mappingName = Stream.of(mappingName(handler.getBeanType()), mappingName(handler.getMethod()))
                .filter(name -> !name.isEmpty())
                .collect(Collectors.joining("#"));
        return names(handler.getBeanType(), handler.getMethod(), mappingName.isEmpty() ? null : mappingName);
    }

    private static Set<String> names(Class<?> type, Method method, @Nullable String mappingName) {
        Set<String> names = new LinkedHashSet<>(List.of(RouteTarget.Action.join(
                RouteTarget.Action.shortName(type.getName()), '.', MethodSignatures.name(method))));
        if (mappingName != null) {
            // Spring joins the names of the class and of the method with '#'.
            names.addAll(List.of(mappingName, mappingName.replace('#', '.')));
            String own = mappingName(method);
            names.add(own.isEmpty() ? mappingName : own);
        }
        return names;
    }

    private static String mappingName(AnnotatedElement element) {
        RequestMapping mapping = AnnotatedElementUtils.findMergedAnnotation(element, RequestMapping.class);
        return mapping == null ? "" : mapping.name();
    }

    public static SourceLocation locationOf(RouteTarget.Action action) {
        return new SourceLocation(
                Objects.requireNonNull(action.method()).controllerType().getSimpleName() + "." + action.methodName(),
                0);
    }

    public static RouteConditions conditionsOf(RequestMappingInfo info) {
        Set<String> methods = info.getMethodsCondition().getMethods().stream()
                .map(Enum::name)
                .collect(Collectors.toCollection(LinkedHashSet::new));
        return new RouteConditions(
                methods,
                null,
                null,
                texts(info.getConsumesCondition().getExpressions()),
                texts(info.getProducesCondition().getExpressions()),
                texts(info.getParamsCondition().getExpressions()),
                texts(info.getHeadersCondition().getExpressions()),
                ApiVersionConditions.versionOf(info));
    }

    private static List<String> texts(Set<?> expressions) {
        return expressions.stream().map(Object::toString).toList();
    }

    private void add(RequestMappingInfo info, RouteTarget.Action target) {
        ActionMethod action = Objects.requireNonNull(target.method());
        Set<String> names = names(action.controllerType(), action.method(), info.getName());
        for (String pattern : inDeclaredOrder(info, action)) {
            RouteTemplate path = new ProblemCollector().attempt(locationOf(target), () -> patterns.forLinks(pattern));
            for (String name : path == null ? Set.<String>of() : names) {
                routes.add(new TableRoute(
                        locationOf(target),
                        Objects.requireNonNull(path),
                        conditionsOf(info),
                        new RouteName(name, RouteName.Source.TARGET, null),
                        options(pattern),
                        target,
                        Map.of()));
            }
        }
    }

    /** Spring sorts the patterns of a mapping by how specific they are, but a link takes the one that is written first. */
    private static Collection<String> inDeclaredOrder(RequestMappingInfo info, ActionMethod action) {
        if (info.getPatternValues().size() < 2) {
            return info.getPatternValues();
        }
        List<String> declared = new ArrayList<>();
        for (String outer : pathsOf(action.controllerType())) {
            pathsOf(action.method()).forEach(inner -> declared.add((outer + inner).replace("//", "/")));
        }
        // A pattern may have a prefix that no annotation shows, so it belongs to the longest path that it ends in.
        return info.getPatternValues().stream()
                .sorted(Comparator.comparingInt(pattern -> declared.stream()
                        .filter(pattern::endsWith)
                        .max(Comparator.comparingInt(String::length))
                        .map(declared::indexOf)
                        .orElse(declared.size())))
                .toList();
    }

    /** Returns the paths of a class's or a method's annotation as they are written, so with their placeholders. */
    static List<String> pathsOf(AnnotatedElement element) {
        RequestMapping mapping = AnnotatedElementUtils.findMergedAnnotation(element, RequestMapping.class);
        return mapping == null || mapping.path().length == 0
                ? List.of("")
                : Arrays.stream(mapping.path())
                        .map(PathPatternParser.defaultInstance::initFullPathPattern)
                        .toList();
    }

    private static RouteOptions options(String pattern) {
        int rest = pattern.indexOf("{*");
        if (rest < 0) {
            return RouteOptions.NONE;
        }
        RestOfPath codec = new RestOfPath(pattern.substring(rest + 2, pattern.indexOf('}', rest)));
        return RouteOptions.of(EntryValues.NONE, Map.of(codec.name(), codec), null, Map.of());
    }

    /** Spring hands <code>{*rest}</code> to the method with its leading slash, so a link takes it with or without. */
    private record RestOfPath(String name) implements ParamCodec {

        @Override
        public String encode(Object value) {
            String text = value.toString();
            return text.startsWith("/") ? text.substring(1) : text;
        }

        @Override
        public Optional<Object> decode(String text) {
            return Optional.of("/" + text);
        }
    }
}

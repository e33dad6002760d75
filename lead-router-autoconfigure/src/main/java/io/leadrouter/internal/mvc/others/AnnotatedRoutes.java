package io.leadrouter.internal.mvc.others;

import io.leadrouter.ParamCodec;
import io.leadrouter.internal.core.problem.SourceLocation;
import io.leadrouter.internal.core.regex.VariableRegex;
import io.leadrouter.internal.core.table.ActionMethod;
import io.leadrouter.internal.core.table.RouteConditions;
import io.leadrouter.internal.core.table.RouteName;
import io.leadrouter.internal.core.table.RouteOptions;
import io.leadrouter.internal.core.table.RouteTable;
import io.leadrouter.internal.core.table.RouteTarget;
import io.leadrouter.internal.core.table.TableRoute;
import io.leadrouter.internal.core.template.RouteTemplate;
import io.leadrouter.internal.core.template.RouteTemplateParser;
import io.leadrouter.internal.core.template.TemplatePart;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.springframework.aop.support.AopUtils;
import org.springframework.beans.factory.BeanFactoryUtils;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.servlet.mvc.method.RequestMappingInfo;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerMapping;

/** Describes annotated controllers as routes, so that links to them are written and checked like any other. */
public final class AnnotatedRoutes {

    private static final Pattern VARIABLE =
            Pattern.compile("/?\\{\\*([^}]+)}|\\{([^:}]+)(?::((?:\\\\.|[^{}\\\\]|\\{[^{}]*})+))?}");

    private final RouteTemplateParser parser = new RouteTemplateParser();
    private final List<TableRoute> routes = new ArrayList<>();

    private AnnotatedRoutes() {}

    public static RouteTable of(ListableBeanFactory beans) {
        AnnotatedRoutes collector = new AnnotatedRoutes();
        List<Map.Entry<RequestMappingInfo, HandlerMethod>> mapped = new ArrayList<>();
        for (RequestMappingHandlerMapping mapping : BeanFactoryUtils.beansOfTypeIncludingAncestors(
                        beans, RequestMappingHandlerMapping.class, true, false)
                .values()) {
            if (!(mapping instanceof OtherHandlerMappings.Own)) {
                mapped.addAll(mapping.getHandlerMethods().entrySet());
            }
        }
        // Spring keeps them in no order, and the same link must come out at each start.
        mapped.sort(Comparator.comparing(entry -> entry.getKey().toString()));
        mapped.forEach(entry -> collector.add(entry.getKey(), entry.getValue()));
        return new RouteTable(collector.routes);
    }

    private void add(RequestMappingInfo info, HandlerMethod handler) {
        Class<?> type = handler.getBeanType();
        String controller = RouteTarget.Action.shortName(type.getName());
        String method = handler.getMethod().getName();
        RouteTarget target = new RouteTarget.Action(
                controller,
                method,
                method,
                new ActionMethod(
                        handler.getBean().toString(), type, AopUtils.getMostSpecificMethod(handler.getMethod(), type)));
        Set<String> methods = info.getMethodsCondition().getMethods().stream()
                .map(Enum::name)
                .collect(Collectors.toCollection(LinkedHashSet::new));
        Set<String> names = new LinkedHashSet<>(List.of(RouteTarget.Action.join(controller, '.', method)));
        if (info.getName() != null) {
            // Spring joins the names of the class and of the method with '#'.
            names.addAll(List.of(info.getName(), info.getName().replace('#', '.')));
            RequestMapping own = handler.getMethodAnnotation(RequestMapping.class);
            names.add(own == null || own.name().isEmpty() ? info.getName() : own.name());
        }
        for (String pattern : info.getPatternValues()) {
            List<TemplatePart> parts = parts(pattern.replaceFirst("/\\*\\*$", ""));
            for (String name : parts == null ? Set.<String>of() : names) {
                routes.add(new TableRoute(
                        new SourceLocation(type.getSimpleName() + "." + method, 0),
                        RouteTemplate.ofPath(Objects.requireNonNull(parts)),
                        new RouteConditions(methods, null, null, List.of(), List.of()),
                        new RouteName(name, RouteName.Source.TARGET, null),
                        options(pattern),
                        target,
                        Map.of()));
            }
        }
    }

    private static RouteOptions options(String pattern) {
        int rest = pattern.indexOf("{*");
        if (rest < 0) {
            return RouteOptions.NONE;
        }
        RestOfPath codec = new RestOfPath(pattern.substring(rest + 2, pattern.indexOf('}', rest)));
        return new RouteOptions(
                List.of(), Set.of(), List.of(), Map.of(codec.name(), codec), null, false, Map.of(), true);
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

    /** Null for a pattern with a wildcard, which no value can fill. */
    private @Nullable List<TemplatePart> parts(String pattern) {
        if (VARIABLE.matcher(pattern).replaceAll("").matches(".*[*?].*")) {
            return null;
        }
        List<TemplatePart> parts = new ArrayList<>();
        Matcher variable = VARIABLE.matcher(pattern);
        int at = 0;
        while (variable.find()) {
            parts.add(new TemplatePart.Literal(pattern.substring(at, variable.start())));
            if (variable.group(1) != null) {
                parts.add(new TemplatePart.Group(
                        List.of(
                                new TemplatePart.Literal("/"),
                                new TemplatePart.Variable(variable.group(1), parser.regex(".+"))),
                        TemplatePart.Times.OPTIONAL));
            } else {
                parts.add(new TemplatePart.Variable(
                        variable.group(2), variable.group(3) == null ? null : withinSegment(variable.group(3))));
            }
            at = variable.end();
        }
        parts.add(new TemplatePart.Literal(pattern.substring(at)));
        return parts;
    }

    /** Spring's regexes never span segments. */
    private VariableRegex withinSegment(String source) {
        VariableRegex regex = parser.regex(source);
        return regex.maySpan('/') ? parser.regex("(?=[^/]*$)(?:" + source + ")") : regex;
    }
}

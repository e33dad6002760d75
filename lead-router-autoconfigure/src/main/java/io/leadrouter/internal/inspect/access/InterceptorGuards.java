package io.leadrouter.internal.inspect.access;

import io.leadrouter.internal.core.reflect.PrivateMember;
import io.leadrouter.internal.core.table.Libraries;
import io.leadrouter.internal.mvc.dispatch.DispatcherServlets;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.springframework.aop.framework.AopProxyUtils;
import org.springframework.context.ApplicationContext;
import org.springframework.util.ClassUtils;
import org.springframework.web.servlet.HandlerInterceptor;
import org.springframework.web.servlet.handler.AbstractHandlerMapping;
import org.springframework.web.servlet.handler.MappedInterceptor;
import org.springframework.web.servlet.handler.UserRoleAuthorizationInterceptor;
import org.springframework.web.util.ServletRequestPathUtils;

/** The interceptors that Spring applies by path and that can refuse a request. What they decide cannot be seen, only where. */
final class InterceptorGuards {
    private final Map<MappedInterceptor, Access> guards = new LinkedHashMap<>();

    InterceptorGuards(ApplicationContext context) {
        HandlerInterceptor[] all = context.containsBean(DispatcherServlets.ANNOTATED_MAPPING)
                        && context.getBean(DispatcherServlets.ANNOTATED_MAPPING)
                                instanceof AbstractHandlerMapping mapping
                ? mapping.getAdaptedInterceptors()
                : null;
        Map<String, List<State>> namesakes = new HashMap<>();
        for (HandlerInterceptor interceptor : Objects.requireNonNullElse(all, new HandlerInterceptor[0])) {
            if (interceptor instanceof MappedInterceptor mapped && mayRefuse(mapped.getInterceptor())) {
                // The number of an anonymous class changes when another one is written above it.
                String name = ClassUtils.getShortName(AopProxyUtils.ultimateTargetClass(mapped.getInterceptor()))
                        .replaceAll("\\.\\d+", "");
                State state =
                        new State(mapped.getInterceptor().getClass(), PrivateMember.fieldsOf(mapped.getInterceptor()));
                List<State> seen = namesakes.computeIfAbsent(name, first -> new ArrayList<>());
                if (!seen.contains(state)) {
                    seen.add(state);
                }
                int number = seen.indexOf(state) + 1;
                guards.put(mapped, Access.guard("interceptor", number == 1 ? name : name + "-" + number));
            }
        }
    }

    /** Two instances are one guard if they have the same class and fields, unlike {@code new Role("admin")} and {@code new Role("user")}. */
    private record State(Class<?> type, Map<Field, Object> fields) {}

    /** Spring's own interceptors set locales, caching and the like. */
    private static boolean mayRefuse(HandlerInterceptor interceptor) {
        Class<?> owner = ClassUtils.getMethod(
                        AopProxyUtils.ultimateTargetClass(interceptor),
                        "preHandle",
                        HttpServletRequest.class,
                        HttpServletResponse.class,
                        Object.class)
                .getDeclaringClass();
        return !Libraries.contain(owner) || owner == UserRoleAuthorizationInterceptor.class;
    }

    boolean isEmpty() {
        return guards.isEmpty();
    }

    List<RulePattern> patterns() {
        return guards.keySet().stream()
                .flatMap(mapped -> Stream.concat(
                        Stream.ofNullable(mapped.getIncludePathPatterns()),
                        Stream.ofNullable(mapped.getExcludePathPatterns())))
                .flatMap(Arrays::stream)
                .flatMap(pattern -> Stream.ofNullable(RulePattern.ifExact(pattern.replaceFirst("^/?", "/"))))
                .toList();
    }

    Access at(AskedRequest request) {
        if (guards.isEmpty()) {
            return Access.ANYONE;
        }
        ServletRequestPathUtils.parseAndCache(request);
        return Access.allOf(guards.keySet().stream()
                .filter(mapped -> mapped.matches(request))
                .map(guards::get)
                .toList());
    }
}

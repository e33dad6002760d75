package io.leadrouter.internal.mvc.coexistence;

import io.leadrouter.internal.core.table.Libraries;
import io.leadrouter.internal.mvc.annotatedindex.IndexedHandlerMapping;
import io.leadrouter.internal.mvc.annotatedindex.RegisteredMethod;
import io.leadrouter.internal.mvc.annotatedindex.RouteCondition;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.springframework.beans.factory.BeanFactoryUtils;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.http.server.PathContainer;
import org.springframework.util.ClassUtils;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.servlet.HandlerMapping;
import org.springframework.web.servlet.function.support.RouterFunctionMapping;
import org.springframework.web.servlet.handler.AbstractHandlerMapping;
import org.springframework.web.servlet.handler.AbstractUrlHandlerMapping;
import org.springframework.web.servlet.mvc.method.RequestMappingInfo;
import org.springframework.web.servlet.mvc.method.RequestMappingInfoHandlerMapping;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerMapping;
import org.springframework.web.util.pattern.PathPatternParser;

/** What the handler mappings of a context held at one moment, apart from the router's own. Nothing else reads them. */
public final class MappingCatalogue {
    /** A handler that is mapped by URL alone. The root handler has the pattern "/". */
    public record UrlHandler(
            String beanName, AbstractUrlHandlerMapping mapping, String pattern, Object handler, boolean isRoot) {}

    /** Requests that a mapping may answer with a handler that cannot be named. */
    record Opaque(String beanName, String pattern, Set<String> methods) {}

    private static final Set<String> LOOKUP_METHODS =
            Set.of("getHandlerInternal", "initLookupPath", "lookupHandler", "lookupHandlerMethod", "handleNoMatch");

    private final List<RegisteredMethod> methods = new ArrayList<>();
    private final List<UrlHandler> urlHandlers = new ArrayList<>();
    private final Map<String, HandlerMapping> mappings = new LinkedHashMap<>();

    /** Takes the mappings by their bean names. */
    MappingCatalogue(Map<String, ? extends HandlerMapping> all) {
        all.forEach((name, mapping) -> {
            if (mapping instanceof OtherHandlerMappings.Own) {
                return;
            }
            mappings.put(name, mapping);
            if (mapping instanceof RequestMappingInfoHandlerMapping infos) {
                methodsOf(infos).forEach((info, method) -> methods.add(new RegisteredMethod(infos, info, method)));
            } else if (mapping instanceof AbstractUrlHandlerMapping urls) {
                if (urls.getRootHandler() != null) {
                    urlHandlers.add(new UrlHandler(name, urls, "/", urls.getRootHandler(), true));
                }
                urls.getHandlerMap()
                        .forEach((pattern, handler) ->
                                urlHandlers.add(new UrlHandler(name, urls, pattern, handler, false)));
            }
        });
    }

    public static MappingCatalogue of(ListableBeanFactory beans) {
        return new MappingCatalogue(beansOf(beans, HandlerMapping.class));
    }

    /** Only the application's annotated methods. It creates no other mapping, so it can be asked while beans are being created. */
    public static MappingCatalogue ofControllers(ListableBeanFactory beans) {
        return new MappingCatalogue(beansOf(beans, RequestMappingHandlerMapping.class));
    }

    static <M extends HandlerMapping> Map<String, M> beansOf(ListableBeanFactory beans, Class<M> type) {
        return BeanFactoryUtils.beansOfTypeIncludingAncestors(beans, type, true, false);
    }

    /** What a mapping answers by itself, so without the entries of routes. */
    public static Map<RequestMappingInfo, HandlerMethod> methodsOf(RequestMappingInfoHandlerMapping mapping) {
        Map<RequestMappingInfo, HandlerMethod> methods = new HashMap<>(
                mapping instanceof IndexedHandlerMapping indexed
                        ? indexed.registrations()
                        : mapping.getHandlerMethods());
        methods.keySet().removeIf(info -> info.getCustomCondition() instanceof RouteCondition);
        return methods;
    }

    /** The annotated methods, Actuator's among them. */
    public List<RegisteredMethod> methods() {
        return methods;
    }

    /** Static files, the welcome page, view controllers and the like. */
    public List<UrlHandler> urlHandlers() {
        return urlHandlers;
    }

    /** Functional routes, and all that a mapping may answer beyond what it lists. */
    List<Opaque> opaque() {
        List<Opaque> opaque = new ArrayList<>();
        mappings.forEach((name, mapping) -> {
            boolean listsHandlers = mapping instanceof RequestMappingInfoHandlerMapping
                    || mapping instanceof AbstractUrlHandlerMapping
                    || mapping instanceof RouterFunctionMapping;
            if (!listsHandlers || hasOwnLookup(mapping)) {
                opaque.add(new Opaque(name, "/**", Set.of()));
            }
            if (mapping instanceof RequestMappingInfoHandlerMapping infos && isLenient(infos)) {
                opaque.add(new Opaque(name, "/**", Set.of()));
            }
            if (mapping instanceof RouterFunctionMapping functions && functions.getRouterFunction() != null) {
                RouterFunctionPaths.of(functions.getRouterFunction())
                        .forEach(requests -> opaque.add(new Opaque(name, requests.pattern(), requests.methods())));
            }
        });
        return opaque;
    }

    /** Whether it may find handlers that it does not list: by a default, or by code that is neither Spring's nor ours. */
    private static boolean hasOwnLookup(HandlerMapping mapping) {
        for (Class<?> type = ClassUtils.getUserClass(mapping);
                type != null && !Libraries.contain(type);
                type = type.getSuperclass()) {
            if (Arrays.stream(type.getDeclaredMethods())
                    .anyMatch(method -> LOOKUP_METHODS.contains(method.getName()))) {
                return true;
            }
        }
        return mapping instanceof AbstractHandlerMapping standard && standard.getDefaultHandler() != null;
    }

    /** Whether its patterns match in any letter case, or with a trailing slash that they lack. */
    static boolean isLenient(AbstractHandlerMapping mapping) {
        PathPatternParser parser = mapping.getPatternParser();
        return parser != null
                && (!parser.isCaseSensitive() || parser.parse("/a").matches(PathContainer.parsePath("/a/")));
    }
}

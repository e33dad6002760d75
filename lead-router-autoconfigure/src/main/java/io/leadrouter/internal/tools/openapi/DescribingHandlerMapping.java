package io.leadrouter.internal.tools.openapi;

import io.leadrouter.internal.conditions.ApiVersionConditions;
import io.leadrouter.internal.core.table.TableRoute;
import io.leadrouter.internal.core.template.OptionalPartExpander;
import io.leadrouter.internal.mvc.coexistence.OtherHandlerMappings;
import io.leadrouter.internal.mvc.mapping.DispatcherServlets;
import io.leadrouter.internal.mvc.request.ServletRequests;
import io.leadrouter.internal.router.RouterSnapshot;
import jakarta.servlet.http.HttpServletRequest;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.servlet.mvc.condition.AbstractRequestCondition;
import org.springframework.web.servlet.mvc.method.RequestMappingInfo;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerMapping;

/**
 * Shows the table to Actuator and springdoc, which read only mappings of Spring's own type. It never matches, and holds
 * nothing: each call describes the table of that moment.
 */
public final class DescribingHandlerMapping extends RequestMappingHandlerMapping implements OtherHandlerMappings.Own {

    private final Supplier<RouterSnapshot> snapshots;

    public DescribingHandlerMapping(Supplier<RouterSnapshot> snapshots) {
        this.snapshots = snapshots;
        setOrder(LOWEST_PRECEDENCE);
    }

    /** Registers nothing, since annotated controllers belong to the real mapping. */
    @Override
    protected void initHandlerMethods() {}

    @Override
    protected @Nullable HandlerMethod getHandlerInternal(HttpServletRequest request) {
        return null;
    }

    @Override
    public Map<RequestMappingInfo, HandlerMethod> getHandlerMethods() {
        RouterSnapshot snapshot = snapshots.get();
        Map<RequestMappingInfo, HandlerMethod> described = new LinkedHashMap<>();
        for (TableRoute route : snapshot.table().routes()) {
            // Spring's own mapping lists the actions that are taken over.
            HandlerMethod handler = snapshot.table().takesOver(route.actionMethod())
                    ? null
                    : DescribedHandlerMethod.of(route, obtainApplicationContext());
            if (handler != null) {
                for (String expanded : OptionalPartExpander.of(route.path())) {
                    String path = route.placeholders().mask("path", expanded).replaceAll("\\$\\{(\\w*)[^}]*}", "{$1}");
                    described.putIfAbsent(
                            info(route, snapshot.baseUrl().prefixes().withBasePath(path), path), handler);
                }
            }
        }
        return Collections.unmodifiableMap(described);
    }

    private RequestMappingInfo info(TableRoute route, String fullPath, String path) {
        RequestMappingInfo.Builder info = RequestMappingInfo.paths(fullPath)
                .methods(ServletRequests.requestMethods(route))
                .consumes(route.conditions().consumes().toArray(String[]::new))
                .produces(route.conditions().produces().toArray(String[]::new));
        info.params(route.conditions().params().stream()
                        .map(text -> route.placeholders().mask("params", text))
                        .toArray(String[]::new))
                .headers(route.conditions().headers().stream()
                        .map(text -> route.placeholders().mask("headers", text))
                        .toArray(String[]::new));
        String version = route.conditions().version();
        if (version != null) {
            ApiVersionConditions.describe(
                    info,
                    version,
                    obtainApplicationContext()
                            .getBean(DispatcherServlets.ANNOTATED_MAPPING, RequestMappingHandlerMapping.class));
        }
        if (route.name() != null) {
            info.mappingName(route.name());
        }
        String declared = (route.scheme() == null ? "" : route.scheme() + ":")
                + (route.host() == null ? "" : "//" + route.placeholders().mask("host", route.host()))
                + route.placeholders().maskTemplate(route.template());
        return (declared.equals(path) ? info : info.customCondition(new Declared(declared))).build();
    }

    /** The route as it is written. It also keeps apart routes that differ only by host, scheme or regex. */
    private static final class Declared extends AbstractRequestCondition<Declared> {

        private final String text;

        Declared(String text) {
            this.text = text;
        }

        @Override
        protected Collection<String> getContent() {
            return List.of(text);
        }

        @Override
        protected String getToStringInfix() {
            return "";
        }

        @Override
        public Declared combine(Declared other) {
            return other;
        }

        @Override
        public @Nullable Declared getMatchingCondition(HttpServletRequest request) {
            return null;
        }

        @Override
        public int compareTo(Declared other, HttpServletRequest request) {
            return 0;
        }

        @Override
        public String toString() {
            return text;
        }
    }
}

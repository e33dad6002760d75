package io.leadrouter.internal.core.endpoint;

import io.leadrouter.internal.core.table.ActionMethod;
import io.leadrouter.internal.core.table.Mapping;
import io.leadrouter.internal.core.table.NamedResolver;
import io.leadrouter.internal.core.table.RouteConditions;
import io.leadrouter.internal.core.table.RouteOptions;
import io.leadrouter.internal.core.table.TableRoute;
import io.leadrouter.internal.core.template.PathJoiner;
import io.leadrouter.internal.core.template.RouteTemplate;
import io.leadrouter.internal.core.template.TemplatePart;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.util.PatternMatchUtils;

/**
 * One thing that an application serves, at one path pattern.
 *
 * @param route its name, target, conditions and place; for anything but a route of the table, a description in those terms
 * @param path all that it accepts after the context path and the servlet path, so with base-path
 * @param pattern the path as its author wrote it
 * @param dependency what else may turn a request down, such as a resolver
 */
public record Endpoint(Kind kind, TableRoute route, RouteTemplate path, String pattern, Dependency dependency)
        implements Mapping {

    /** In the order in which they are asked. */
    public enum Kind {
        /** A servlet beside the dispatcher. The container chooses it before Spring is asked. */
        SERVLET,
        /** A method that a library maps ahead of the application's, as Actuator does. */
        LIBRARY,
        ANNOTATED,
        ROUTE,
        /** A view controller, the welcome page, or another handler that is mapped by URL. */
        URL_HANDLER,
        STATIC_FILES,
        /** A mapping that cannot be looked into. It may serve any request that fits its pattern and methods. */
        OPAQUE
    }

    /** A route below base-path, which is decoded, and empty if there is none. */
    public static Endpoint of(TableRoute route, String basePath) {
        RouteTemplate path = basePath.isEmpty()
                ? route.path()
                : RouteTemplate.ofPath(PathJoiner.prefix(
                        List.of(new TemplatePart.Literal(basePath)),
                        route.path().parts()));
        RouteOptions options = route.options();
        String resolver = options.resolver() == null ? null : NamedResolver.nameOf(options.resolver());
        return new Endpoint(
                Kind.ROUTE,
                route,
                path,
                path.toString(),
                Dependency.onCode(resolver, options.codecs().keySet()));
    }

    @Override
    public RouteConditions conditions() {
        return route.conditions();
    }

    @Override
    public @Nullable ActionMethod actionMethod() {
        return route.actionMethod();
    }

    @Override
    public @Nullable String replacedPattern() {
        return route.replacedPattern();
    }
    /** The text of its dependency; empty if it has none. */
    public String dependsOn() {
        return dependency.text();
    }

    /** Whether a user means it by a text: its template, or a name or an action in which {@code *} stands for any text. */
    public boolean isCalled(String text) {
        return text.equals(pattern)
                || (!text.startsWith("/")
                        && (PatternMatchUtils.simpleMatch(text, route.name())
                                || PatternMatchUtils.simpleMatch(text, route.target())));
    }

    public boolean hasCustomCondition() {
        return dependency.kind() == Dependency.Kind.CUSTOM_CONDITION;
    }

    /** Whether Spring ranks it among the others of its kind, so that their order does not matter. */
    public boolean isRanked() {
        return kind == Kind.LIBRARY || kind == Kind.ANNOTATED;
    }

    /** Such as {@code Posts::view GET /posts/{id} params [full] (annotated)}. */
    @Override
    public String toString() {
        return summary() + " ("
                + (kind == Kind.ROUTE
                        ? route.declaredAt()
                        : kind.name().toLowerCase(Locale.ROOT).replace('_', ' ')) + ")";
    }

    /** The same without its origin. */
    public String summary() {
        return Stream.of(
                        Objects.toString(route.target(), Objects.toString(route.name(), "")),
                        String.join("|", route.methods()),
                        (route.host() == null ? "" : "//" + route.host()) + pattern,
                        conditions().describe())
                .filter(part -> !part.isEmpty())
                .collect(Collectors.joining(" "));
    }
}

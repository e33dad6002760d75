package io.leadrouter.internal.tools.lock;

import io.leadrouter.internal.core.endpoint.Dependency;
import io.leadrouter.internal.core.endpoint.Endpoint;
import io.leadrouter.internal.core.endpoint.SpringPatternConverter;
import io.leadrouter.internal.core.problem.ProblemException;
import io.leadrouter.internal.core.problem.SourceLocation;
import io.leadrouter.internal.core.regex.VariableRegex;
import io.leadrouter.internal.core.table.EntryKey;
import io.leadrouter.internal.core.table.EntryValues;
import io.leadrouter.internal.core.table.HttpMethods;
import io.leadrouter.internal.core.table.Libraries;
import io.leadrouter.internal.core.table.Placeholders;
import io.leadrouter.internal.core.table.RouteConditions;
import io.leadrouter.internal.core.table.RouteName;
import io.leadrouter.internal.core.table.RouteOptions;
import io.leadrouter.internal.core.table.RouteTarget;
import io.leadrouter.internal.core.table.TableRoute;
import io.leadrouter.internal.core.template.RouteTemplate;
import io.leadrouter.internal.core.template.TemplatePart;
import io.leadrouter.internal.core.url.PercentEncoding;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.PatternSyntaxException;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;
import org.springframework.http.InvalidMediaTypeException;
import org.springframework.http.MediaType;

/** Reads the lines that {@link EndpointWriter} writes. Not thread-safe. */
final class EndpointReader {

    private final Map<String, VariableRegex> regexes = new HashMap<>();
    private final SpringPatternConverter patterns = new SpringPatternConverter();
    private final InputFields inputs = new InputFields();
    private final int format;
    private final String basePath;
    private final String contextPath;
    private final String prefix;

    /** @param fromRoot whether the endpoints' paths are to start with the context path and the servlet path */
    EndpointReader(int format, LockSettings settings, boolean fromRoot) {
        this.format = format;
        this.basePath = settings.basePath();
        this.contextPath = fromRoot ? PercentEncoding.decode(settings.contextPath()) : "";
        this.prefix = fromRoot ? PercentEncoding.decode(settings.prefix()) : "";
    }

    /** @throws ProblemException if the line is malformed */
    LockedEndpoint read(String text, SourceLocation place, @Nullable Endpoint running) {
        LockLine line = LockLine.parse(text);
        Endpoint.Kind kind = kind(line.takeWord("a kind"));
        Set<String> methods = methods(line.takeWord("its methods"));
        String pattern = line.takeWord("a path");
        boolean inTable = kind == Endpoint.Kind.ROUTE;
        if (!inTable) {
            pattern = (kind == Endpoint.Kind.SERVLET ? contextPath : prefix) + pattern;
        }
        RouteTemplate path = inTable ? RouteTemplate.ofPath(parts(pattern, line)) : patterns.convert(pattern);
        ActionId action =
                Optional.ofNullable(line.take("action")).map(ActionId::parse).orElse(null);
        RouteTarget target = target(kind, action, line);
        if (action != null && Libraries.contain(action.controller())) {
            // Format 1 has the names of such classes.
            target = new RouteTarget.Other(EndpointWriter.libraryHandler(action.controller()));
            action = null;
        }
        TableRoute route = new TableRoute(
                place,
                path,
                conditions(methods, line),
                name(kind, target, line),
                options(line),
                target,
                defaults(line),
                line.take("takes-over"),
                Placeholders.NONE);
        RouteTemplate whole = inTable ? mounted(route) : path;
        LockedEndpoint locked = new LockedEndpoint(
                new Endpoint(kind, route, whole, inTable ? whole.toString() : pattern, dependency(kind, line)),
                action,
                Optional.ofNullable(line.take("leads-to")).map(ActionId::parse).orElse(null),
                format > 1 && action != null && action.parameters() != null ? inputs.take(line) : null,
                line.take("locale"),
                line.take("default-view"),
                line.takeAll("location"),
                LockedEntity.takeAll(line),
                LockedAccess.takeFrom(line, kind == Endpoint.Kind.SERVLET ? contextPath : prefix),
                text,
                running);
        line.checkAllTaken();
        return locked;
    }

    /** Below base-path, the route "/" has no slash. Below a context path it has one. */
    private RouteTemplate mounted(TableRoute route) {
        return basePath.isEmpty() && !prefix.isEmpty() && route.template().equals("/")
                ? RouteTemplate.ofPath(List.of(new TemplatePart.Literal(prefix + "/")))
                : Endpoint.of(route, prefix + basePath).path();
    }

    private Dependency dependency(Endpoint.Kind kind, LockLine line) {
        if (format == 1) {
            return Dependency.on(Objects.toString(line.take("depends-on"), ""));
        }
        String condition = line.take("condition");
        if (condition != null) {
            return Dependency.onCondition(condition);
        }
        return switch (kind) {
            case ROUTE -> Dependency.onCode(line.take("resolver"), line.takeAll("codec"));
            case STATIC_FILES -> Dependency.FILE_EXISTS;
            case OPAQUE -> Dependency.HAS_HANDLER;
            default -> line.takeFlag("lenient") ? Dependency.LENIENT : Dependency.NONE;
        };
    }

    private static Endpoint.Kind kind(String word) {
        return Arrays.stream(Endpoint.Kind.values())
                .filter(kind -> EndpointWriter.word(kind).equals(word))
                .findFirst()
                .orElseThrow(() -> new ProblemException("No line starts with '" + word + "'."));
    }

    static Set<String> methods(String word) {
        Set<String> methods = new LinkedHashSet<>(
                word.equals(EndpointWriter.ANY_METHOD) ? List.of() : List.of(word.split("\\|", -1)));
        if (!HttpMethods.KNOWN.containsAll(methods)) {
            throw new ProblemException("Unknown HTTP method in '" + word + "'.");
        }
        return methods;
    }

    private List<TemplatePart> parts(String template, LockLine line) {
        return LockedTemplateParser.parse(template, name -> regex(line.take("where." + name)));
    }

    private @Nullable VariableRegex regex(@Nullable String source) {
        try {
            return source == null ? null : regexes.computeIfAbsent(source, VariableRegex::new);
        } catch (PatternSyntaxException bad) {
            throw new ProblemException("Bad regex " + source + ": " + bad.getDescription() + ".");
        }
    }

    private @Nullable RouteTarget target(Endpoint.Kind kind, @Nullable ActionId action, LockLine line) {
        if (action != null) {
            return new RouteTarget.Action(
                    RouteTarget.Action.shortName(action.controller()),
                    Objects.toString(line.take("linked-as"), action.method()),
                    action.method(),
                    null);
        }
        String view = line.take("view");
        if (view != null) {
            RouteTarget.Redirect byViewName =
                    new RouteTarget.Redirect(view.replaceFirst("^redirect:", ""), HttpStatus.FOUND.value(), false);
            return view.startsWith("redirect:") && !byViewName.isToRoute() ? byViewName : new RouteTarget.View(view);
        }
        String redirect = line.take("redirect");
        if (redirect != null) {
            String status = line.take("status");
            if (status == null ? format < 3 : !status.matches("3\\d\\d")) {
                throw new ProblemException("A redirect needs a status such as 301.");
            }
            return new RouteTarget.Redirect(
                    redirect,
                    status == null ? RouteTarget.Redirect.PERMANENT : Integer.parseInt(status),
                    line.takeFlag("keep-query"));
        }
        String handler = line.take("handler");
        if (kind == Endpoint.Kind.STATIC_FILES) {
            return new RouteTarget.Other("static files");
        }
        return handler == null ? null : new RouteTarget.Other(RouteTarget.stableName(handler));
    }

    private RouteConditions conditions(Set<String> methods, LockLine line) {
        String host = line.take("host");
        return new RouteConditions(
                methods,
                host == null ? null : RouteTemplate.ofHost(parts(host, line)),
                line.take("scheme"),
                mediaTypes(line.takeAll("consumes")),
                mediaTypes(line.takeAll("produces")),
                line.takeAll("params"),
                line.takeAll("headers"),
                line.take("version"));
    }

    private static List<String> mediaTypes(List<String> expressions) {
        try {
            expressions.forEach(expression -> MediaType.parseMediaType(expression.replaceFirst("^!", "")));
            return expressions;
        } catch (InvalidMediaTypeException bad) {
            throw new ProblemException(bad.getMessage() + ".");
        }
    }

    private static RouteName name(Endpoint.Kind kind, @Nullable RouteTarget target, LockLine line) {
        if (kind == Endpoint.Kind.ANNOTATED && target instanceof RouteTarget.Action action) {
            return new RouteName(
                    RouteTarget.Action.join(action.controller(), '.', action.methodName()),
                    RouteName.Source.TARGET,
                    null);
        }
        String declared = line.take("name");
        return declared != null
                ? new RouteName(declared, RouteName.Source.DECLARED, line.take("scope"))
                : new RouteName(line.take("auto-name"), RouteName.Source.TARGET, line.take("scope"));
    }

    private RouteOptions options(LockLine line) {
        Map<String, Optional<VariableRegex>> sealed = new TreeMap<>();
        line.takeAll("sealed")
                .forEach(name -> sealed.put(name, Optional.ofNullable(regex(line.take("sealed-where." + name)))));
        EntryValues values = EntryValues.NONE
                .with(EntryKey.SIGNED, line.takeFlag("signed"))
                .with(EntryKey.METHOD_OVERRIDE, !line.takeFlag("no-method-override"));
        return RouteOptions.of(values, Map.of(), null, sealed);
    }

    private static Map<String, Object> defaults(LockLine line) {
        Map<String, Object> defaults = new TreeMap<>();
        line.namesAfter("default.")
                .forEach(name -> defaults.put(name, Objects.requireNonNull(line.take("default." + name))));
        line.namesAfter("default-item.").forEach(name -> defaults.put(name, line.takeAll("default-item." + name)));
        return defaults;
    }
}

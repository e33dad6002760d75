package io.leadrouter.internal.tools.lock;

import io.leadrouter.internal.core.endpoint.Dependency;
import io.leadrouter.internal.core.endpoint.Endpoint;
import io.leadrouter.internal.core.endpoint.SpringPatternConverter;
import io.leadrouter.internal.core.problem.ProblemException;
import io.leadrouter.internal.core.problem.SourceLocation;
import io.leadrouter.internal.core.regex.VariableRegex;
import io.leadrouter.internal.core.table.HttpMethods;
import io.leadrouter.internal.core.table.RouteConditions;
import io.leadrouter.internal.core.table.RouteName;
import io.leadrouter.internal.core.table.RouteOptions;
import io.leadrouter.internal.core.table.RouteTarget;
import io.leadrouter.internal.core.table.TableRoute;
import io.leadrouter.internal.core.template.RouteTemplate;
import io.leadrouter.internal.core.template.TemplatePart;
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
import org.springframework.http.InvalidMediaTypeException;
import org.springframework.http.MediaType;

/** Reads the lines that {@link EndpointWriter} writes. Not thread-safe. */
final class EndpointReader {

    private final Map<String, VariableRegex> regexes = new HashMap<>();
    private final SpringPatternConverter patterns = new SpringPatternConverter();
    private final String basePath;

    EndpointReader(String basePath) {
        this.basePath = basePath;
    }

    /** @throws ProblemException if the line is malformed */
    LockedEndpoint read(String text, SourceLocation place) {
        LockLine line = LockLine.parse(text);
        Endpoint.Kind kind = kind(line.takeWord("a kind"));
        Set<String> methods = methods(line.takeWord("its methods"));
        String pattern = line.takeWord("a path");
        boolean inTable = kind == Endpoint.Kind.ROUTE;
        RouteTemplate path = inTable ? RouteTemplate.ofPath(parts(pattern, line)) : patterns.convert(pattern);
        String writtenAction = line.take("action");
        ActionId action = writtenAction == null ? null : ActionId.parse(writtenAction);
        RouteTarget target = target(action, line);
        TableRoute route = new TableRoute(
                place,
                path,
                conditions(methods, line),
                name(kind, target, line),
                options(line),
                target,
                defaults(line),
                line.take("takes-over"));
        String dependsOn = Objects.toString(line.take("depends-on"), "");
        ActionId leadsTo =
                Optional.ofNullable(line.take("leads-to")).map(ActionId::parse).orElse(null);
        line.checkAllTaken();
        RouteTemplate whole = inTable ? Endpoint.of(route, basePath).path() : path;
        return new LockedEndpoint(
                new Endpoint(kind, route, whole, inTable ? whole.toString() : pattern, Dependency.on(dependsOn)),
                action,
                leadsTo,
                text);
    }

    private static Endpoint.Kind kind(String word) {
        return Arrays.stream(Endpoint.Kind.values())
                .filter(kind -> EndpointWriter.word(kind).equals(word))
                .findFirst()
                .orElseThrow(() -> new ProblemException("No line starts with '" + word + "'."));
    }

    private static Set<String> methods(String word) {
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

    private static @Nullable RouteTarget target(@Nullable ActionId action, LockLine line) {
        if (action != null) {
            return new RouteTarget.Action(
                    RouteTarget.Action.shortName(action.controller()),
                    Objects.toString(line.take("linked-as"), action.method()),
                    action.method(),
                    null);
        }
        String view = line.take("view");
        if (view != null) {
            return new RouteTarget.View(view);
        }
        String redirect = line.take("redirect");
        if (redirect != null) {
            String status = Objects.toString(line.take("status"), "");
            if (!status.matches("3\\d\\d")) {
                throw new ProblemException("A redirect needs a status such as 301.");
            }
            return new RouteTarget.Redirect(redirect, Integer.parseInt(status), line.takeFlag("keep-query"));
        }
        String handler = line.take("handler");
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
        return new RouteOptions(
                List.of(), Set.of(), List.of(), Map.of(), null, line.takeFlag("signed"), sealed, true, false);
    }

    private static Map<String, Object> defaults(LockLine line) {
        Map<String, Object> defaults = new TreeMap<>();
        line.namesAfter("default.")
                .forEach(name -> defaults.put(name, Objects.requireNonNull(line.take("default." + name))));
        line.namesAfter("default-item.").forEach(name -> defaults.put(name, line.takeAll("default-item." + name)));
        return defaults;
    }
}

package io.leadrouter.internal.tools.typedlinks;

import io.leadrouter.internal.core.link.BaseUrl;
import io.leadrouter.internal.core.table.RouteTable;
import io.leadrouter.internal.core.table.TableRoute;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.springframework.core.io.ClassPathResource;

/** Writes the TypeScript module of typed links: a function for each link, and then runtime.ts, which they call. */
final class TypeScriptModuleWriter {

    /** Keywords, the lower-case names that runtime.ts uses, and {@code then}, which would make the module a promise. */
    private static final Set<String> RESERVED = Set.of("""
            arguments await break case catch class const continue debugger default delete do else enum eval export \
            extends false finally for function if implements import in instanceof interface let new null package \
            private protected public return static super switch this throw true try typeof var void while with yield \
            decodeURIComponent encodeURIComponent exports globalThis require site then undefined""".split(" "));

    private TypeScriptModuleWriter() {}

    static String write(List<NamedLink> links, TypeScriptRouteWriter script, BaseUrl site, RouteTable table) {
        String basePath =
                site.prefixes().basePath().isEmpty() ? "" : site.prefixes().withBasePath("/");
        StringBuilder out = new StringBuilder(GeneratedFile.HEADER).append("""

                /// <reference lib="es2017" />

                /**
                 * Where the application is served. Set `origin` to `location.origin` if routes have a host or a scheme.
                 * `page` is the URL whose persisted query parameters links take; if it is empty, they read `location`.
                 */
                export const site = { origin: "", contextPath: %s, basePath: %s, page: "" };

                const $pages: $Route[] = [%s];
                """.formatted(
                        TypeScriptRouteWriter.literal(site.prefix(null)),
                        TypeScriptRouteWriter.literal(basePath),
                        pages(links, script, table)));
        Map<String, String> names =
                Identifiers.of(links.stream().map(NamedLink::name).toList(), RESERVED::contains);
        for (NamedLink link : links) {
            List<LinkParameter> parameters = withPersistedQuery(link);
            out.append("""

                    /** Links to `%s`. */
                    export function %s(params%s: %s, extras?: LinkExtras): string {
                      return $link(%s, params, extras, [
                    %s  ]);
                    }
                    %2$s.method = %s as const;
                    %2$s.methods = %s as const;
                    """.formatted(
                            String.join("` or `", link.summaries()),
                            names.get(link.name()),
                            parameters.stream().allMatch(TypeScriptModuleWriter::isOptional) ? "?" : "",
                            type(parameters),
                            TypeScriptRouteWriter.literal(link.name()),
                            link.routes().stream()
                                    .map(route -> "    " + script.of(route, link.annotated()) + ",\n")
                                    .collect(Collectors.joining()),
                            TypeScriptRouteWriter.literal(link.methods().get(0)),
                            TypeScriptRouteWriter.array(link.methods(), TypeScriptRouteWriter::literal)));
        }
        return out.append('\n').append(runtime()).toString();
    }

    /**
     * Writes the exported routes in table order, from which the module finds the current page's route. Writes none
     * unless one has {@code persist-query}.
     */
    private static String pages(List<NamedLink> links, TypeScriptRouteWriter script, RouteTable table) {
        Set<TableRoute> exported =
                links.stream().flatMap(link -> link.routes().stream()).collect(Collectors.toSet());
        return exported.stream()
                        .allMatch(route -> route.options().persistQuery().isEmpty())
                ? ""
                : table.routes().stream()
                        .filter(route -> exported.contains(route)
                                && (route.methods().isEmpty() || route.methods().contains("GET")))
                        .map(route -> "\n  " + script.of(route, false) + ",")
                        .collect(Collectors.joining("", "", "\n"));
    }

    /** A caller may set or clear a persisted query parameter, whether the action names it or not. */
    private static List<LinkParameter> withPersistedQuery(NamedLink link) {
        Map<String, LinkParameter> all = new LinkedHashMap<>();
        link.parameters().forEach(parameter -> all.put(parameter.name(), parameter));
        link.routes().stream()
                .flatMap(route -> route.options().persistQuery().stream())
                .forEach(name -> all.putIfAbsent(
                        name, new LinkParameter(name, Object.class, false, LinkParameter.Need.OPTIONAL)));
        return List.copyOf(all.values());
    }

    /** An inherited parameter is not optional here, since a browser has no current request to inherit from. */
    private static boolean isOptional(LinkParameter parameter) {
        return parameter.need() == LinkParameter.Need.OPTIONAL;
    }

    private static String type(List<LinkParameter> parameters) {
        if (parameters.isEmpty()) {
            return "Record<string, never>";
        }
        return parameters.stream()
                .map(parameter -> key(parameter.name())
                        + (isOptional(parameter)
                                ? "?: " + type(parameter) + " | null | undefined"
                                : ": " + type(parameter)))
                .collect(Collectors.joining("; ", "{ ", " }"));
    }

    private static String key(String name) {
        return name.matches("[A-Za-z]\\w*") ? name : TypeScriptRouteWriter.literal(name);
    }

    private static String type(LinkParameter parameter) {
        Class<?> type = parameter.type();
        String one;
        if (type == Object.class) {
            one = parameter.many() ? "$Scalar" : "$Scalar | readonly $Scalar[]";
        } else if (type == Boolean.class) {
            one = "boolean";
        } else if (Number.class.isAssignableFrom(type)) {
            one = "number | bigint";
        } else if (type.isEnum() && type.getEnumConstants().length > 0) {
            one = Arrays.stream(type.getEnumConstants())
                    .map(constant -> TypeScriptRouteWriter.literal(((Enum<?>) constant).name()))
                    .collect(Collectors.joining(" | "));
        } else {
            one = "string";
        }
        return parameter.many() ? "ReadonlyArray<" + one + ">" : one;
    }

    private static String runtime() {
        try {
            return new ClassPathResource("runtime.ts", TypeScriptModuleWriter.class)
                    .getContentAsString(StandardCharsets.UTF_8);
        } catch (IOException missingFromTheJar) {
            throw new UncheckedIOException(missingFromTheJar);
        }
    }
}

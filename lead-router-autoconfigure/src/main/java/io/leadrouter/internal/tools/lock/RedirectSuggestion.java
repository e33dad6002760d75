package io.leadrouter.internal.tools.lock;

import io.leadrouter.internal.core.endpoint.Endpoint;
import io.leadrouter.internal.core.endpoint.ExampleRequest;
import io.leadrouter.internal.core.problem.ProblemException;
import io.leadrouter.internal.core.regex.VariableRegex;
import io.leadrouter.internal.core.table.RouteConditions;
import io.leadrouter.internal.core.table.RouteName;
import io.leadrouter.internal.core.table.RouteOptions;
import io.leadrouter.internal.core.table.RouteTarget;
import io.leadrouter.internal.core.table.TableRoute;
import io.leadrouter.internal.core.template.RouteTemplate;
import io.leadrouter.internal.core.template.RouteTemplateParser;
import io.leadrouter.internal.core.template.TemplatePart;
import io.leadrouter.internal.core.template.TemplateParts;
import io.leadrouter.internal.tools.files.YamlText;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.springframework.util.ObjectUtils;

/** Writes the {@code redirect} entry that leads an old endpoint's requests to where its action has moved. */
final class RedirectSuggestion {

    private final LockedApplication before;
    private final LockedApplication after;
    private final AnswerComparison answers;
    private final RouteTemplateParser parser = new RouteTemplateParser();

    RedirectSuggestion(LockedApplication before, LockedApplication after, AnswerComparison answers) {
        this.before = before;
        this.after = after;
        this.answers = answers;
    }

    /** Returns null unless an entry is seen to mend the request. */
    @Nullable
    TableRoute entryFor(Endpoint was, @Nullable Endpoint is, Verdict broken) {
        Endpoint had = broken.old().endpoint();
        for (Endpoint moved : had == null || had.kind() == Endpoint.Kind.STATIC_FILES
                ? List.<Endpoint>of()
                : after.sharingTarget(before, had)) {
            for (String path : Arrays.asList(pathOfCatchAll(was, moved), null)) {
                TableRoute entry = entry(was, moved, path);
                if (entry != null && mends(was, is, endpointOf(entry), broken.request()) && canBeWritten(entry)) {
                    return entry;
                }
            }
        }
        return null;
    }

    /** No link to a catch-all can be written where it matches nothing, so it is reached by its path. Null for other endpoints. */
    private @Nullable String pathOfCatchAll(Endpoint was, Endpoint moved) {
        List<TemplatePart.Variable> variables =
                TemplateParts.variables(was.path().parts());
        String path = TemplateParts.write(withOwnSlash(moved.path().parts()), false);
        return variables.stream().anyMatch(variable -> variable.maySpan('/') && variable.mayBeEmpty())
                        && variables.size() == moved.path().slots().size()
                        && !moved.route().options().needsKeys()
                        && !path.startsWith("{")
                        && path.matches("[\\w/.{}\\[\\]-]+")
                ? belowContextPath(path)
                : null;
    }

    /** An optional part that is empty would lose its slash, so a last one that may be so takes the slash into its value. */
    private static List<TemplatePart> withOwnSlash(List<TemplatePart> parts) {
        return parts.size() > 1
                        && parts.get(parts.size() - 1) instanceof TemplatePart.Group group
                        && TemplateParts.write(List.of(group), true).matches("\\[/\\{\\w+:\\.\\*}]")
                ? TemplateParts.concat(
                        parts.subList(0, parts.size() - 1),
                        List.of(restWithSlash(
                                TemplateParts.variables(group.parts()).get(0).name())))
                : parts;
    }

    static TemplatePart restWithSlash(String name) {
        return new TemplatePart.Variable(name, new VariableRegex("(/.*)?"));
    }

    /** Returns an endpoint's path as a redirect spells it; null if it lies outside the context path. */
    @Nullable
    String belowContextPath(String path) {
        String whole = (after.fromRoot ? "" : after.settings.prefix()) + path;
        String context = after.settings.contextPath();
        return context.isEmpty() || (whole + "/").startsWith(context + "/") ? whole.substring(context.length()) : null;
    }

    Endpoint endpointOf(TableRoute entry) {
        return Endpoint.of(entry, after.mount() + after.settings.basePath());
    }

    /** An entry that goes before others must not take the URL that it leads to. */
    private boolean mends(Endpoint was, @Nullable Endpoint is, Endpoint entry, ExampleRequest request) {
        Verdict verdict = answers.judge(was, entry, request);
        return verdict.level() != Finding.Level.BROKEN
                && verdict.now().redirects().size() == 1
                && verdict.now().endpoint() != null
                && (is == null
                        || !Objects.equals(
                                entry.route().host(),
                                Objects.requireNonNull(verdict.now().endpoint())
                                        .route()
                                        .host())
                        || entry.path().read(verdict.now().request().address().path()) == null);
    }

    /** @param path where it leads; null for the name of the moved endpoint */
    private @Nullable TableRoute entry(Endpoint was, Endpoint moved, @Nullable String path) {
        TableRoute old = was.route();
        String target = path != null
                ? path
                : moved.kind() == Endpoint.Kind.ROUTE || after.actionOf(moved) == null
                        ? moved.route().name()
                        : moved.route().target();
        List<TemplatePart> parts = belowBasePath(
                path == null ? was.path().parts() : withOwnSlash(was.path().parts()));
        boolean nameIsFree = !old.options().needsKeys()
                || old.name() == null
                || after.endpoints.all().stream()
                        .noneMatch(other ->
                                Objects.equals(old.name(), other.route().name()));
        if (target == null || parts == null || !nameIsFree) {
            return null;
        }
        UnaryOperator<String> names =
                old.options().needsKeys() ? UnaryOperator.identity() : renaming(old, moved.route());
        Function<TemplatePart.Variable, TemplatePart> rename =
                variable -> new TemplatePart.Variable(names.apply(variable.name()), variable.regex());
        RouteConditions conditions = old.conditions();
        Map<String, Object> defaults = new TreeMap<>();
        old.defaults().forEach((name, value) -> defaults.put(names.apply(name), value));
        boolean onlyReads = !old.methods().isEmpty() && Set.of("GET", "HEAD").containsAll(old.methods());
        return new TableRoute(
                old.place(),
                RouteTemplate.ofPath(parts).replaceVariables(rename),
                new RouteConditions(
                        conditions.methods(),
                        conditions.host() == null ? null : conditions.host().replaceVariables(rename),
                        null,
                        conditions.consumes(),
                        conditions.produces(),
                        conditions.params(),
                        conditions.headers(),
                        conditions.version()),
                new RouteName(old.options().needsKeys() ? old.name() : null, RouteName.Source.DECLARED, null),
                old.options(),
                new RouteTarget.Redirect(target, onlyReads ? 301 : 308, path != null),
                defaults);
    }

    /** Returns null for a path that no route can have. */
    @Nullable
    List<TemplatePart> belowBasePath(List<TemplatePart> parts) {
        String base = after.mount() + after.settings.basePath();
        if (base.isEmpty()) {
            return parts;
        }
        return !parts.isEmpty()
                        && parts.get(0) instanceof TemplatePart.Literal first
                        && (first.text() + "/").startsWith(base + "/")
                ? TemplateParts.concat(
                        List.of(new TemplatePart.Literal(first.text().substring(base.length()))),
                        parts.subList(1, parts.size()))
                : null;
    }

    /** The variables that only one of two routes has are paired in their order. */
    private static UnaryOperator<String> renaming(TableRoute old, TableRoute now) {
        List<String> gone = old.variables().stream()
                .filter(name -> now.positionOf(name) < 0)
                .toList();
        List<String> fresh = now.variables().stream()
                .filter(name -> old.positionOf(name) < 0)
                .toList();
        return name -> gone.size() == fresh.size() && gone.contains(name) ? fresh.get(gone.indexOf(name)) : name;
    }

    boolean canBeWritten(TableRoute entry) {
        try {
            String template = entry.template();
            return RouteTemplate.ofPath(parser.path(template).parts())
                    .toString()
                    .equals(template);
        } catch (ProblemException noTemplate) {
            return false;
        }
    }

    static String yaml(TableRoute entry) {
        RouteTarget.Redirect redirect = (RouteTarget.Redirect) Objects.requireNonNull(entry.answer());
        RouteConditions conditions = entry.conditions();
        RouteOptions options = entry.options();
        // The template has the regex of a sealed value's token, and the entry needs that of the value.
        RouteTemplate path = entry.path()
                .replaceVariables(variable -> options.sealed().containsKey(variable.name())
                        ? new TemplatePart.Variable(
                                variable.name(),
                                options.sealed().get(variable.name()).orElse(null))
                        : variable);
        Map<String, @Nullable Object> keys = new LinkedHashMap<>();
        keys.put("path", path.toString());
        keys.put("methods", List.copyOf(conditions.methods()));
        keys.put("host", entry.host());
        keys.put("params", conditions.params());
        keys.put("headers", conditions.headers());
        keys.put("consumes", conditions.consumes());
        keys.put("produces", conditions.produces());
        keys.put("version", conditions.version());
        keys.put("defaults", entry.defaults());
        keys.put("name", entry.name());
        keys.put("signed", options.signed() ? true : null);
        keys.put("sealed", List.copyOf(options.sealed().keySet()));
        keys.put("redirect", redirect.to());
        keys.put("keep-query", redirect.keepsQuery() ? true : null);
        keys.put("status", redirect.statusFor("GET") == 301 ? null : redirect.status());
        keys.values().removeIf(ObjectUtils::isEmpty);
        return YamlText.flow(keys);
    }
}

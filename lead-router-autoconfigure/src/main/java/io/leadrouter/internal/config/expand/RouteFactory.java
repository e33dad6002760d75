package io.leadrouter.internal.config.expand;

import io.leadrouter.ParamCodec;
import io.leadrouter.RouteResolver;
import io.leadrouter.internal.config.model.LocatedValue;
import io.leadrouter.internal.config.model.RouteEntry;
import io.leadrouter.internal.core.problem.ProblemException;
import io.leadrouter.internal.core.regex.VariableRegex;
import io.leadrouter.internal.core.table.EntryKey;
import io.leadrouter.internal.core.table.RouteConditions;
import io.leadrouter.internal.core.table.RouteName;
import io.leadrouter.internal.core.table.RouteOptions;
import io.leadrouter.internal.core.table.RouteTarget;
import io.leadrouter.internal.core.table.TableRoute;
import io.leadrouter.internal.core.template.RouteTemplate;
import io.leadrouter.internal.core.template.TemplatePart;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Makes the table's route from a draft and its target. */
final class RouteFactory {

    private final BuildContext expansion;

    /** The conditions that name only methods. Most routes share one of a few instances, which then stay in the CPU cache. */
    private final Map<List<String>, RouteConditions> shared = new HashMap<>();

    RouteFactory(BuildContext expansion) {
        this.expansion = expansion;
    }

    /**
     * Makes the route.
     *
     * @param unlessDeclared where its name comes from if it declares none
     * @throws ProblemException if no route can be made
     */
    TableRoute create(RouteDraft draft, @Nullable RouteTarget target, RouteName.Source unlessDeclared) {
        RouteEntry entry = draft.entry();
        InheritedSettings settings = draft.settings();
        RouteTemplate host = draft.host() == null ? null : RouteTemplate.ofHost(draft.host());
        RouteTemplate path = RouteTemplate.ofPath(draft.path());
        Map<String, RouteTemplate.Slot> slots = slots(path, host);
        new RouteValidator(expansion.problems()).checkLiterals(entry.place(), path);
        RouteValidator.checkQuantifiers(path);
        if (host != null) {
            RouteValidator.checkQuantifiers(host);
        }
        RouteOptions options = options(draft, slots);
        if (host != null
                && host.slots().stream().anyMatch(slot -> options.sealed().containsKey(slot.name()))) {
            throw new ProblemException("A variable of the host cannot be sealed.");
        }
        // The regex of a sealed variable is about its plain value, not about what the URL shows.
        RouteTemplate shown = withoutRegexes(path, options.sealed().keySet());
        RouteConditions own = new RouteConditions(
                settings.methods,
                host,
                settings.scheme,
                settings.consumes,
                settings.produces,
                settings.params,
                settings.headers,
                settings.version);
        Takeover takeover = settings.options.flag(EntryKey.TAKES_OVER, false)
                        && target instanceof RouteTarget.Action action
                        && action.method() != null
                ? Takeover.of(action, path, own, expansion.beans().annotatedMappings(action.method()))
                : null;
        RouteConditions all = takeover == null ? own : takeover.conditions();
        if (options.signed() && all.methods().isEmpty()) {
            // A signature does not cover a body, so a route takes one only if it says so.
            all = all.withMethods(Set.of("GET"));
        }
        RouteConditions conditions = all.hasOnlyMethods()
                ? Objects.requireNonNullElse(shared.putIfAbsent(List.copyOf(all.methods()), all), all)
                : all;
        new RouteValidator(expansion.problems()).checkSettings(draft, slots, target);
        return new TableRoute(
                entry.place(),
                shown,
                conditions,
                naming(draft, target, unlessDeclared),
                options,
                target,
                draft.defaults(),
                takeover == null ? null : takeover.pattern(),
                settings.placeholders);
    }

    private static RouteTemplate withoutRegexes(RouteTemplate path, Set<String> names) {
        if (names.isEmpty()) {
            return path;
        }
        return path.replaceVariables(variable ->
                names.contains(variable.name()) ? new TemplatePart.Variable(variable.name(), null) : variable);
    }

    private static Map<String, RouteTemplate.Slot> slots(RouteTemplate path, @Nullable RouteTemplate host) {
        Map<String, RouteTemplate.Slot> slots = new LinkedHashMap<>();
        for (RouteTemplate template : host == null ? List.of(path) : List.of(path, host)) {
            for (RouteTemplate.Slot slot : template.slots()) {
                if (slots.put(slot.name(), slot) != null) {
                    throw new ProblemException("The variable '" + slot.name() + "' stands twice in "
                            + (host == null ? "" : host) + path + ". Rename one; for a resource, 'key' does that.");
                }
            }
        }
        return slots;
    }

    private RouteName naming(RouteDraft draft, @Nullable RouteTarget target, RouteName.Source source) {
        InheritedSettings settings = draft.settings();
        LocatedValue<String> explicit = draft.entry().text(EntryKey.NAME);
        if (explicit != null) {
            expansion.problems().check(explicit.place(), () -> SettingParser.name(explicit.value()));
            return new RouteName(
                    settings.namePrefix.isEmpty() ? explicit.value() : settings.namePrefix + explicit.value(),
                    RouteName.Source.DECLARED,
                    settings.scope);
        }
        // Without a Spring context, a convention route is not expanded and so stands for no one action.
        if (!(target instanceof RouteTarget.Action action)
                || (source == RouteName.Source.TARGET && ConventionExpander.targetOf(draft) != null)) {
            return new RouteName(null, source, settings.scope);
        }
        String name = RouteTarget.Action.join(action.controller(), '.', action.action());
        boolean inOwnResource = settings.resource != null && name.startsWith(settings.resource + ".");
        return new RouteName(
                settings.namePrefix + (inOwnResource ? name.substring(name.indexOf('.') + 1) : name),
                source,
                settings.scope);
    }

    private RouteOptions options(RouteDraft draft, Map<String, RouteTemplate.Slot> slots) {
        Map<String, ParamCodec> codecs = Map.of();
        if (!expansion.codecs().isEmpty()) {
            codecs = new HashMap<>(expansion.codecs());
            codecs.keySet().retainAll(slots.keySet());
        }
        Map<String, Optional<VariableRegex>> sealed =
                draft.entry().hasList(EntryKey.SEALED) ? new HashMap<>() : Map.of();
        for (String name : draft.entry().texts(EntryKey.SEALED)) {
            sealed.put(name, Optional.ofNullable(slots.get(name)).map(RouteTemplate.Slot::regex));
        }
        return RouteOptions.of(draft.settings().options, codecs, resolver(draft), sealed);
    }

    private @Nullable RouteResolver resolver(RouteDraft draft) {
        RouteResolver all = null;
        for (RouteEntry entry : draft.settings().resolving) {
            all = all == null ? resolver(entry, draft) : new ResolverChain(all, resolver(entry, draft));
        }
        return all;
    }

    private RouteResolver resolver(RouteEntry entry, RouteDraft draft) {
        LocatedValue<Object> written = Objects.requireNonNull(entry.value(EntryKey.RESOLVER));
        LocatedValue<String> cache = entry.text(EntryKey.CACHE);
        RouteResolver resolver = written.value() instanceof RouteResolver given
                ? given
                : expansion
                        .problems()
                        .attempt(
                                written.place(),
                                () -> expansion.beans().resolver(written.value().toString()));
        if (resolver == null) {
            // Stands in for the unknown one, so that checks still see a route that may decline.
            return params -> Optional.empty();
        }
        String id = written.value() instanceof String beanName
                ? beanName
                : identity(draft) + (entry.equals(draft.entry()) ? "" : " " + entry.place());
        RouteResolver cached = cache == null
                ? null
                : expansion
                        .problems()
                        .attempt(cache.place(), () -> expansion.beans().cached(resolver, id, cache.value()));
        return cached != null ? cached : resolver;
    }

    /**
     * Returns the id for a resolver's cache keys. It differs between routes that one line of Java declares in a loop,
     * and is the same in each application instance that shares the cache.
     */
    private static String identity(RouteDraft draft) {
        InheritedSettings settings = draft.settings();
        LocatedValue<String> name = draft.entry().text(EntryKey.NAME);
        LocatedValue<String> to = draft.entry().text(EntryKey.TO);
        return Arrays.asList(
                        draft.entry().place(),
                        settings.namePrefix,
                        name == null ? null : name.value(),
                        to == null ? null : to.value(),
                        settings.methods,
                        draft.host() == null ? null : RouteTemplate.ofHost(draft.host()),
                        RouteTemplate.ofPath(draft.path()))
                .toString();
    }
}

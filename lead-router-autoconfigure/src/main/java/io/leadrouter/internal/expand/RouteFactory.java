package io.leadrouter.internal.expand;

import io.leadrouter.ParamCodec;
import io.leadrouter.RouteResolver;
import io.leadrouter.internal.declare.Entry;
import io.leadrouter.internal.declare.Key;
import io.leadrouter.internal.declare.Placed;
import io.leadrouter.internal.problem.Mistake;
import io.leadrouter.internal.regex.ValueRegex;
import io.leadrouter.internal.table.Conditions;
import io.leadrouter.internal.table.Handling;
import io.leadrouter.internal.table.Naming;
import io.leadrouter.internal.table.TableRoute;
import io.leadrouter.internal.table.Target;
import io.leadrouter.internal.template.Part;
import io.leadrouter.internal.template.Template;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Makes the table's route from a draft and its target. */
final class RouteFactory {

    private final Expansion expansion;

    /** Most routes have one of a few conditions, which a request then finds in the processor's cache. */
    private final Map<List<Object>, Conditions> shared = new HashMap<>();

    RouteFactory(Expansion expansion) {
        this.expansion = expansion;
    }

    /**
     * Makes the route.
     *
     * @param unlessDeclared where its name comes from if it declares none
     * @throws Mistake if no route can be made
     */
    TableRoute create(Draft draft, @Nullable Target target, Naming.Source unlessDeclared) {
        Entry entry = draft.entry();
        Inherited settings = draft.settings();
        Template host = draft.host() == null ? null : Template.ofHost(draft.host());
        Template path = Template.ofPath(draft.path());
        Map<String, Template.Slot> slots = slots(path, host);
        Handling handling = handling(draft, slots);
        if (host != null
                && host.slots().stream().anyMatch(slot -> handling.sealed().containsKey(slot.name()))) {
            throw new Mistake("A variable of the host cannot be sealed.");
        }
        // The regex of a sealed variable is about its plain value, not about what the URL shows.
        Template shown = handling.sealed().isEmpty()
                ? path
                : path.replaceVariables(variable -> handling.sealed().containsKey(variable.name())
                        ? new Part.Variable(variable.name(), null)
                        : variable);
        Conditions own = new Conditions(settings.methods, host, settings.scheme, settings.consumes, settings.produces);
        Conditions conditions = shared.computeIfAbsent(List.of(own, List.copyOf(settings.methods)), first -> own);
        new RouteChecks(expansion.problems()).checkSettings(draft, slots, target);
        return new TableRoute(
                entry.place(),
                shown,
                conditions,
                naming(draft, target, unlessDeclared),
                handling,
                target,
                draft.defaults());
    }

    private static Map<String, Template.Slot> slots(Template path, @Nullable Template host) {
        Map<String, Template.Slot> slots = new LinkedHashMap<>();
        for (Template template : host == null ? List.of(path) : List.of(path, host)) {
            for (Template.Slot slot : template.slots()) {
                if (slots.put(slot.name(), slot) != null) {
                    throw new Mistake("The variable '" + slot.name() + "' stands twice in " + (host == null ? "" : host)
                            + path + ". Rename one; for a resource, 'key' does that.");
                }
            }
        }
        return slots;
    }

    private Naming naming(Draft draft, @Nullable Target target, Naming.Source source) {
        Inherited settings = draft.settings();
        Placed<String> explicit = draft.entry().text(Key.NAME);
        if (explicit != null) {
            expansion.problems().check(explicit.place(), () -> Settings.name(explicit.value()));
            return new Naming(settings.namePrefix + explicit.value(), Naming.Source.DECLARED, settings.scope);
        }
        // Without a Spring context, a convention route is not expanded and so stands for no one action.
        if (!(target instanceof Target.Action action)
                || (source == Naming.Source.TARGET && Conventions.targetOf(draft) != null)) {
            return new Naming(null, source, settings.scope);
        }
        String name = Target.Action.join(action.controller(), '.', action.action());
        boolean inOwnResource = settings.resource != null && name.startsWith(settings.resource + ".");
        return new Naming(
                settings.namePrefix + (inOwnResource ? name.substring(name.indexOf('.') + 1) : name),
                source,
                settings.scope);
    }

    private Handling handling(Draft draft, Map<String, Template.Slot> slots) {
        Map<String, ParamCodec> codecs = new HashMap<>(expansion.codecs());
        codecs.keySet().retainAll(slots.keySet());
        Map<String, Optional<ValueRegex>> sealed = new HashMap<>();
        draft.entry()
                .texts(Key.SEALED)
                .forEach(name ->
                        sealed.put(name, Optional.ofNullable(slots.get(name)).map(Template.Slot::regex)));
        Handling handling = new Handling(
                draft.settings().middleware,
                draft.settings().persist,
                Map.copyOf(codecs),
                resolver(draft),
                draft.entry().flag(Key.SIGNED, false),
                Map.copyOf(sealed),
                draft.settings().methodOverride);
        return handling.equals(Handling.NONE) ? Handling.NONE : handling;
    }

    private @Nullable RouteResolver resolver(Draft draft) {
        Placed<Object> written = draft.entry().value(Key.RESOLVER);
        Placed<String> cache = draft.entry().text(Key.CACHE);
        if (written == null) {
            if (cache != null && !draft.settings().damaged) {
                expansion
                        .problems()
                        .add(
                                cache.place(),
                                "'cache' keeps the answers of a 'resolver', which this route does not have.");
            }
            return null;
        }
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
        String id = written.value() instanceof String beanName ? beanName : identity(draft);
        RouteResolver cached = cache == null
                ? null
                : expansion
                        .problems()
                        .attempt(cache.place(), () -> expansion.beans().cached(resolver, id, cache.value()));
        return cached != null ? cached : resolver;
    }

    /** Tells apart the routes that one line of Java declares in a loop, and is the same in each instance that shares a cache. */
    private static String identity(Draft draft) {
        Inherited settings = draft.settings();
        Placed<String> name = draft.entry().text(Key.NAME);
        Placed<String> to = draft.entry().text(Key.TO);
        return Arrays.asList(
                        draft.entry().place(),
                        settings.namePrefix,
                        name == null ? null : name.value(),
                        to == null ? null : to.value(),
                        settings.methods,
                        draft.host() == null ? null : Template.ofHost(draft.host()),
                        Template.ofPath(draft.path()))
                .toString();
    }
}

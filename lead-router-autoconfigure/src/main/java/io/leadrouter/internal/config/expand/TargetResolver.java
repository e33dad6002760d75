package io.leadrouter.internal.config.expand;

import io.leadrouter.internal.config.model.LocatedValue;
import io.leadrouter.internal.config.model.RouteEntry;
import io.leadrouter.internal.core.problem.ProblemCollector;
import io.leadrouter.internal.core.problem.SourceLocation;
import io.leadrouter.internal.core.table.ActionMethod;
import io.leadrouter.internal.core.table.EntryKey;
import io.leadrouter.internal.core.table.RouteTarget;
import io.leadrouter.internal.core.template.RouteTemplate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.springframework.web.servlet.function.HandlerFunction;

/** Resolves the target of a route that is not a convention route. */
final class TargetResolver {

    private static final List<EntryKey> TARGET_KEYS = List.of(EntryKey.TO, EntryKey.VIEW, EntryKey.REDIRECT);

    private final BuildContext expansion;

    /** The targets whose controller is no bean here. As their annotations would, their routes come and go with it. */
    final Set<RouteTarget> absent = Collections.newSetFromMap(new IdentityHashMap<>());

    TargetResolver(BuildContext expansion) {
        this.expansion = expansion;
    }

    /** Notes mistakes rather than throwing them, so that the route stays and links to it raise no second error. */
    @Nullable
    RouteTarget of(RouteDraft draft) {
        RouteEntry entry = draft.entry();
        ProblemCollector problems = expansion.problems();
        List<EntryKey> present = keysIn(entry);
        LocatedValue<String> status = entry.text(EntryKey.STATUS);
        if (status != null && !present.contains(EntryKey.REDIRECT) && !entry.isDamaged()) {
            problems.add(status.place(), "'status' belongs to 'redirect', which this route does not have.");
        }
        LocatedValue<Object> keepQuery = entry.value(EntryKey.KEEP_QUERY);
        if (keepQuery != null && !present.contains(EntryKey.REDIRECT) && !entry.isDamaged()) {
            problems.add(keepQuery.place(), "'keep-query' belongs to 'redirect', which this route does not have.");
        }
        if (present.size() > 1) {
            problems.add(
                    entry.place(), "A route has one of 'to', 'view' and 'redirect', but this one has " + present + ".");
        }
        if (present.isEmpty()) {
            if (expansion.beans().controllers() != null && !draft.settings().damaged) {
                problems.add(
                        entry.place(),
                        "The route " + RouteTemplate.ofPath(draft.path())
                                + " has no target. Give it an action such as Posts::view, a 'view' or a 'redirect'.");
            }
            return null;
        }
        EntryKey key = present.get(0);
        LocatedValue<Object> written = Objects.requireNonNull(entry.value(key));
        if (written.value() instanceof HandlerFunction<?> function) {
            return new RouteTarget.Function(function);
        }
        String text = written.value().toString();
        if (key == EntryKey.REDIRECT) {
            Integer code = status == null
                    ? null
                    : problems.attempt(status.place(), () -> SettingParser.redirectStatus(status.value()));
            return new RouteTarget.Redirect(
                    text,
                    Objects.requireNonNullElse(code, RouteTarget.Redirect.PERMANENT),
                    entry.flag(EntryKey.KEEP_QUERY, false));
        }
        return key == EntryKey.VIEW
                ? new RouteTarget.View(text)
                : problems.attempt(
                        written.place(), () -> action(ActionName.parse(text), draft.settings(), written.place()));
    }

    /** Returns which of {@code to}, {@code view} and {@code redirect} the entry has. */
    static List<EntryKey> keysIn(RouteEntry entry) {
        List<EntryKey> present = new ArrayList<>(1);
        for (EntryKey key : TARGET_KEYS) {
            if (entry.value(key) != null) {
                present.add(key);
            }
        }
        return present;
    }

    private static @Nullable ActionMethod findMethod(
            ControllerLookup controllers, ActionName name, InheritedSettings settings) {
        ControllerLookup.Controller controller = controllers.find(name.controller(), settings.namespace);
        return controller == null ? null : controller.action(settings.methodName(name.action()), name.parameterTypes());
    }

    private RouteTarget action(ActionName name, InheritedSettings settings, SourceLocation place) {
        String methodName = settings.methodName(name.action());
        ControllerLookup controllers = expansion.beans().controllers();
        boolean isAbsent = controllers != null
                && settings.options.flag(EntryKey.TAKES_OVER, false)
                && controllers.isAbsent(name.controller(), settings.namespace);
        ActionMethod method = controllers == null || settings.damaged || isAbsent
                ? null
                : expansion.problems().attempt(place, () -> findMethod(controllers, name, settings));
        RouteTarget target = new RouteTarget.Action(
                RouteTarget.Action.shortName(name.controller()), settings.linkName(name.action()), methodName, method);
        if (isAbsent) {
            absent.add(target);
        }
        return target;
    }
}

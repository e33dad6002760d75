package io.leadrouter.internal.expand;

import io.leadrouter.internal.declare.Entry;
import io.leadrouter.internal.declare.Key;
import io.leadrouter.internal.declare.Placed;
import io.leadrouter.internal.problem.Place;
import io.leadrouter.internal.problem.Problems;
import io.leadrouter.internal.table.ActionMethod;
import io.leadrouter.internal.table.Target;
import io.leadrouter.internal.template.Template;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;
import org.springframework.web.servlet.function.HandlerFunction;

/** Reads and looks up what answers at a route that is not a convention route. */
final class Targets {

    private final Expansion expansion;

    Targets(Expansion expansion) {
        this.expansion = expansion;
    }

    /** Notes mistakes rather than throwing them, so that the route stays and links to it raise no second error. */
    @Nullable
    Target of(Draft draft) {
        Entry entry = draft.entry();
        Problems problems = expansion.problems();
        List<Key> present = keysIn(entry);
        Placed<String> status = entry.text(Key.STATUS);
        if (status != null && !present.contains(Key.REDIRECT) && !entry.isDamaged()) {
            problems.add(status.place(), "'status' belongs to 'redirect', which this route does not have.");
        }
        if (present.size() > 1) {
            problems.add(
                    entry.place(), "A route has one of 'to', 'view' and 'redirect', but this one has " + present + ".");
        }
        if (present.isEmpty()) {
            if (expansion.beans().controllers() != null && !draft.settings().damaged) {
                problems.add(
                        entry.place(),
                        "The route " + Template.ofPath(draft.path())
                                + " has no target. Give it an action such as Posts::view, a 'view' or a 'redirect'.");
            }
            return null;
        }
        Key key = present.get(0);
        Placed<Object> written = Objects.requireNonNull(entry.value(key));
        if (written.value() instanceof HandlerFunction<?> function) {
            return new Target.Function(function);
        }
        String text = written.value().toString();
        if (key == Key.REDIRECT) {
            Integer code = status == null
                    ? null
                    : problems.attempt(status.place(), () -> Settings.redirectStatus(status.value()));
            return new Target.Redirect(text, Objects.requireNonNullElse(code, HttpStatus.MOVED_PERMANENTLY.value()));
        }
        return key == Key.VIEW
                ? new Target.View(text)
                : problems.attempt(
                        written.place(), () -> action(ActionName.parse(text), draft.settings(), written.place()));
    }

    /** Those of the keys that name a target which an entry has. */
    static List<Key> keysIn(Entry entry) {
        List<Key> present = new ArrayList<>(List.of(Key.TO, Key.VIEW, Key.REDIRECT));
        present.removeIf(key -> entry.value(key) == null);
        return present;
    }

    private Target action(ActionName name, Inherited settings, Place place) {
        String methodName = settings.methodName(name.action());
        Controllers controllers = expansion.beans().controllers();
        ActionMethod method = controllers == null || settings.damaged
                ? null
                : expansion.problems().attempt(place, () -> {
                    Controllers.Controller controller = controllers.find(name.controller(), settings.namespace);
                    return controller == null ? null : controller.action(methodName);
                });
        return new Target.Action(
                Target.Action.shortName(name.controller()), settings.linkName(name.action()), methodName, method);
    }
}

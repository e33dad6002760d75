package io.leadrouter.internal.tools.lock;

import io.leadrouter.internal.inspect.inputs.ActionInput;
import io.leadrouter.internal.inspect.inputs.ActionInputs;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.util.StringUtils;

/** Compares what an action got from a request with what it, or its successor, gets now. Used once. */
final class ValueComparison {

    /** @param cause see {@link Finding#cause} */
    record Change(Finding.Level level, String reason, Object cause) {}

    private final LockedApplication before;
    private final LockedApplication after;
    private final LockedAnswer old;
    private final LockedAnswer now;
    private final LockedEndpoint had;
    private final LockedEndpoint has;
    private final boolean renamed;
    private final List<Change> changes = new ArrayList<>(0);

    /**
     * Takes two answers that end at an endpoint.
     *
     * @param renamed whether the old target is gone and the new one is new, so that they may also be unrelated
     */
    ValueComparison(
            LockedApplication before, LockedAnswer old, LockedApplication after, LockedAnswer now, boolean renamed) {
        this.before = before;
        this.after = after;
        this.old = old;
        this.now = now;
        this.had = before.entryOf(Objects.requireNonNull(old.endpoint()));
        this.has = after.entryOf(Objects.requireNonNull(now.endpoint()));
        this.renamed = renamed;
    }

    /** Returns the gravest change; null if there is none. */
    @Nullable
    Change change() {
        String oldCode = had.endpoint().dependsOn();
        String newCode = has.endpoint().dependsOn();
        if (!oldCode.equals(newCode)) {
            String reason = "Its answer depended on " + (oldCode.isEmpty() ? "no code" : oldCode)
                    + ", and now depends on " + (newCode.isEmpty() ? "none" : newCode) + ".";
            return new Change(Finding.Level.UNDECIDED, reason, reason);
        }
        ReceivedValues oldValues = ReceivedValues.of(before, old);
        ReceivedValues newValues = ReceivedValues.of(after, now);
        if (newValues != null) {
            // A made-up text shows nothing where only the old converter knew which texts were valid.
            newValues
                    .refused()
                    .filter(input -> newValues.sent(input) == null
                            || oldValues == null
                            || oldValues.inputs.values().stream()
                                    .noneMatch(was -> was.name().equals(input.name())
                                            && was.type().isCustom()))
                    .ifPresent(input -> refuse(input, newValues.sent(input)));
        }
        if (oldValues != null && newValues != null) {
            compareParameters(oldValues, newValues);
        } else {
            compareVariables(old.values(), now.values(), renamed ? Finding.Level.NOTE : Finding.Level.BROKEN);
        }
        if (dropsQuery(now)
                && !dropsQuery(old)
                && (newValues == null || newValues.inputs.reads().contains(ActionInputs.Reads.REQUEST))) {
            changes.add(new Change(
                    Finding.Level.NOTE,
                    "The redirect drops the query.",
                    now.redirects().get(0)));
        }
        compareEntities();
        compareLocales();
        compareDefaultViews();
        return changes.stream().min(Comparator.comparing(Change::level)).orElse(null);
    }

    private void add(Finding.Level level, String reason) {
        changes.add(new Change(
                level,
                reason,
                now.redirects().isEmpty()
                        ? String.valueOf(has.endpoint().route().target())
                        : now.redirects().get(0)));
    }

    /** A model method runs before many actions, and is one cause for all of them. */
    private void add(Finding.Level level, String reason, ActionInput input) {
        if (input.modelMethod() == null) {
            add(level, reason);
        } else {
            changes.add(new Change(level, reason, input.receiver()));
        }
    }

    private static String readerOf(ActionInput input) {
        return input.modelMethod() == null ? "The action" : "The @ModelAttribute method " + input.modelMethod();
    }

    private void refuse(ActionInput input, @Nullable String text) {
        String dropped =
                dropsQuery(now) && input.source() == ActionInput.Source.PARAM ? " The redirect drops the query." : "";
        add(
                Finding.Level.BROKEN,
                text == null || text.isEmpty()
                        ? readerOf(input) + " requires " + input + ", which the request lacks." + dropped
                        : readerOf(input) + " takes " + input + " as " + input.type() + ", so '" + text
                                + "' gets a 400.",
                input);
    }

    private void compareParameters(ReceivedValues oldValues, ReceivedValues newValues) {
        Map<ActionInput, ActionInput> pairs = Counterparts.of(oldValues.inputs, newValues.inputs);
        Supplier<String> difference =
                () -> "The action gets " + newValues.describe() + " in place of " + oldValues.describe() + "."
                        + (dropsQuery(now) && !dropsQuery(old) ? " The redirect drops the query." : "");
        for (ActionInput input : oldValues.inputs.values()) {
            ActionInput heir = pairs.get(input);
            String text = oldValues.text(input);
            if (heir == null) {
                // Code that no longer wants a value is no break. An unrelated action, or a form object that misses a
                // variable, is.
                if (text != null) {
                    boolean lost =
                            oldValues.isFromPath(input) && (renamed || input.source() == ActionInput.Source.FIELD);
                    // Without its Pageable, an action may give each page the same items, or read the page in another
                    // way.
                    Finding.Level otherwise = input.type().isPaging() ? Finding.Level.UNDECIDED : Finding.Level.NOTE;
                    add(
                            lost ? Finding.Level.BROKEN : otherwise,
                            readerOf(input) + " no longer takes " + input + ".",
                            input);
                }
            } else if (!Objects.equals(text, newValues.text(heir))
                    && !(oldValues.sent(input) == null && heir.type().readsAlike(text, newValues.text(heir)))) {
                add(text == null ? Finding.Level.NOTE : Finding.Level.BROKEN, difference.get(), heir);
            } else if (text != null
                    && !input.type().equals(heir.type())
                    && (input.type().isCustom() || heir.type().isCustom())) {
                add(
                        Finding.Level.UNDECIDED,
                        readerOf(heir) + " took " + input + " as " + input.type() + ", and now takes it as "
                                + heir.type() + ". Only its converter knows which texts that accepts.",
                        heir);
            }
        }
        for (ActionInput input : newValues.inputs.values()) {
            if (!pairs.containsValue(input) && input.type().isCustom() && newValues.isFromPath(input)) {
                add(
                        Finding.Level.UNDECIDED,
                        readerOf(input) + " now takes " + input + " as " + input.type()
                                + ". Only its converter knows which texts that accepts.",
                        input);
            }
        }
        compareUnlistedVariables(oldValues, newValues);
    }

    /** Code may read variables that are no parameters of the action: all of them by name, or in ways that cannot be seen. */
    private void compareUnlistedVariables(ReceivedValues oldValues, ReceivedValues newValues) {
        Map<String, List<String>> variables = new LinkedHashMap<>(oldValues.variables);
        if (oldValues.inputs.reads().contains(ActionInputs.Reads.VARIABLES)
                && newValues.inputs.reads().contains(ActionInputs.Reads.VARIABLES)) {
            if (!variables.equals(newValues.variables)) {
                add(
                        newValues.variables.entrySet().containsAll(variables.entrySet())
                                ? Finding.Level.NOTE
                                : Finding.Level.BROKEN,
                        describe(variables, newValues.variables));
            }
        } else if (!oldValues.inputs.reads().isEmpty()) {
            oldValues.inputs.values().stream()
                    .filter(ActionInput::readsPath)
                    .forEach(input -> variables.remove(input.name()));
            if (ParameterValues.gained(had.endpoint(), variables, has.endpoint(), now.values()) == null) {
                add(Finding.Level.BROKEN, describe(oldValues.variables, now.values()));
            }
        }
    }

    private void compareVariables(
            Map<String, List<String>> oldValues, Map<String, List<String>> newValues, Finding.Level ifLost) {
        Map<String, List<String>> gained = ParameterValues.gained(had.endpoint(), oldValues, has.endpoint(), newValues);
        if (gained == null || !gained.isEmpty()) {
            add(gained == null ? ifLost : Finding.Level.NOTE, describe(oldValues, newValues));
        }
    }

    private static String describe(Map<String, List<String>> oldValues, Map<String, List<String>> newValues) {
        return "The action gets " + ParameterValues.describe(newValues) + " in place of "
                + ParameterValues.describe(oldValues) + ".";
    }

    private void compareEntities() {
        had.entities().forEach((name, was) -> {
            LockedEntity is = has.entities().containsKey(name)
                    ? has.entities().get(name)
                    : has.entities().values().stream()
                            .filter(other -> other.type().equals(was.type()))
                            .findFirst()
                            .orElse(null);
            if (is == null) {
                return;
            }
            String start = "The " + was.type() + " of {" + name + "} was found ";
            if (!was.key().equals(is.key())) {
                String reason = start + "by its " + was.key() + ", and is now found by its " + is.key() + ".";
                changes.add(new Change(Finding.Level.BROKEN, reason, reason));
            } else if (!was.parents().equals(is.parents())) {
                String reason = start + "within " + was.parents() + ", and is now found within " + is.parents() + ".";
                changes.add(new Change(
                        is.parents().containsAll(was.parents()) ? Finding.Level.NOTE : Finding.Level.BROKEN,
                        reason,
                        reason));
            }
        });
    }

    private void compareLocales() {
        List<String> was = localeOf(had, old);
        List<String> is = localeOf(has, now);
        if (was != null && !was.equals(is)) {
            changes.add(new Change(
                    Finding.Level.BROKEN,
                    "Its locale was " + String.join(",", was) + ", from the route's '" + had.locale() + "'. "
                            + (is == null ? "The route no longer sets it." : "It is now " + String.join(",", is) + "."),
                    "locale"));
        }
    }

    private static @Nullable List<String> localeOf(LockedEndpoint entry, LockedAnswer answer) {
        return entry.locale() == null
                ? null
                : ParameterValues.of(entry.endpoint(), answer.request().address())
                        .get(entry.locale());
    }

    private void compareDefaultViews() {
        String was = viewOf(before, had, old);
        String is = viewOf(after, has, now);
        if (was != null && is != null && !was.equals(is)) {
            boolean viewMoved = after.running != null && after.running.hasView(is) && !after.running.hasView(was);
            add(
                    viewMoved ? Finding.Level.NOTE : Finding.Level.BROKEN,
                    "The action names no view, so it renders '" + is + "' in place of '" + was + "'.");
        }
    }

    /** Spring takes the path without its slashes at both ends and without its extension. */
    private static @Nullable String viewOf(LockedApplication side, LockedEndpoint entry, LockedAnswer answer) {
        if (!LockedEndpoint.VIEW_OF_URL.equals(entry.defaultView())) {
            return entry.defaultView();
        }
        return StringUtils.stripFilenameExtension(answer.request()
                .address()
                .path()
                .text()
                .substring(side.mount().length())
                .replaceAll("^/|/$", ""));
    }

    private static boolean dropsQuery(LockedAnswer answer) {
        return answer.redirects().stream()
                .map(RedirectTargets::of)
                .anyMatch(redirect -> redirect != null && !redirect.isToRoute() && !redirect.keepsQuery());
    }
}

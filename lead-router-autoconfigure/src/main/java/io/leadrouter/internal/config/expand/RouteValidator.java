package io.leadrouter.internal.config.expand;

import io.leadrouter.internal.config.model.LocatedValue;
import io.leadrouter.internal.config.model.RouteEntry;
import io.leadrouter.internal.core.problem.ProblemCollector;
import io.leadrouter.internal.core.problem.ProblemException;
import io.leadrouter.internal.core.problem.SourceLocation;
import io.leadrouter.internal.core.problem.SpellingHints;
import io.leadrouter.internal.core.regex.RegexAtom;
import io.leadrouter.internal.core.regex.VariableRegex;
import io.leadrouter.internal.core.table.ActionMethod;
import io.leadrouter.internal.core.table.EntryKey;
import io.leadrouter.internal.core.table.RouteTarget;
import io.leadrouter.internal.core.table.TableRoute;
import io.leadrouter.internal.core.template.RouteTemplate;
import io.leadrouter.internal.core.template.TemplatePart;
import java.text.Normalizer;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Checks that the names in a route's settings, and those that its action needs, are the route's own. */
final class RouteValidator {

    private final ProblemCollector problems;

    RouteValidator(ProblemCollector problems) {
        this.problems = problems;
    }

    void checkSettings(RouteDraft draft, Map<String, RouteTemplate.Slot> slots, @Nullable RouteTarget target) {
        RouteEntry entry = draft.entry();
        entry.map(EntryKey.WHERE).forEach((name, regex) -> {
            // A convention or a locale has turned its variable into a fixed parameter by now.
            if (!slots.containsKey(name) && !draft.defaults().containsKey(name) && !draft.settings().damaged) {
                problems.add(
                        regex.place(),
                        "'where' names '" + name + "', which is not a variable of this route."
                                + SpellingHints.hint(name, slots.keySet()));
            }
        });
        draft.defaults().forEach((name, value) -> {
            RouteTemplate.Slot slot = slots.get(name);
            if (value instanceof List<?> && slot != null && !slot.repeated()) {
                LocatedValue<Object> own = entry.map(EntryKey.DEFAULTS).get(name);
                problems.add(
                        own == null ? entry.place() : own.place(),
                        "The default of '" + name + "' is a list, but the variable is not repeated."
                                + " In YAML, a value that starts with '[' needs quotes around it.");
            }
        });
        checkSealed(entry, slots.keySet(), target);
    }

    /**
     * Reports a name in {@code sealed} that looks like a misspelt variable. Any query parameter may be sealed, so a
     * typo would silently leave the variable unencrypted.
     */
    private void checkSealed(RouteEntry entry, Set<String> variables, @Nullable RouteTarget target) {
        if (entry.list(EntryKey.SEALED).isEmpty()) {
            return;
        }
        Set<String> unsealed = new HashSet<>(variables);
        entry.texts(EntryKey.SEALED).forEach(unsealed::remove);
        for (LocatedValue<Object> item : entry.list(EntryKey.SEALED)) {
            String name = item.value().toString();
            boolean mayBeTaken = target instanceof RouteTarget.Action action
                    && (action.method() == null || action.method().parameters().containsKey(name));
            if (!variables.contains(name) && !mayBeTaken && isMisspelling(name, unsealed)) {
                problems.add(
                        item.place(),
                        "'sealed' names '" + name
                                + "', which is neither a variable of this route nor a parameter of its action."
                                + SpellingHints.hint(name, unsealed));
            }
        }
    }

    /**
     * Refuses a reluctant regex where it would matter. A regex says which values fit, and the variable takes the longest of them.
     *
     * @throws ProblemException if a later part could have been meant to get what the variable takes
     */
    static void checkQuantifiers(RouteTemplate template) {
        for (RouteTemplate.Slot slot : template.slots()) {
            VariableRegex regex = slot.regex();
            if (regex != null
                    && RegexAtom.hasReluctantQuantifier(regex.source())
                    && competes(template, slot.name(), regex)) {
                throw new ProblemException(
                        "In " + template + ", the reluctant quantifier of {" + slot.name() + ":" + regex
                                + "} has no effect: a variable takes as much as it can. Write a regex that excludes what follows, such as {"
                                + slot.name()
                                + ":[^.]+} before a dot, or give the longer path a route of its own above this one.");
            }
        }
    }

    /** Whether a later variable or optional part follows with nothing in between that the regex could not take too. */
    private static boolean competes(RouteTemplate template, String name, VariableRegex regex) {
        String text = template.withoutRegexes();
        String after = text.substring(text.indexOf("{" + name + "}") + name.length() + 2);
        for (int i = 0; i < after.length(); i++) {
            char c = after.charAt(i);
            if (c == '{' || (c == ']' && after.lastIndexOf('[', i) >= 0)) {
                return true;
            }
            if (c != '[' && c != ']' && !RegexAtom.anyMayMatch(regex.source(), c)) {
                return false;
            }
        }
        return false;
    }

    /** Notes each required path variable that the route may not supply. */
    void checkSupplied(TableRoute route, InheritedSettings settings) {
        for (String name : settings.damaged ? List.<String>of() : unsupplied(route)) {
            String needs = route.target() + " requires the @PathVariable '" + name + "'";
            if (route.positionOf(name) >= 0) {
                problems.add(
                        route.place(),
                        needs + ", which is optional in " + route.template()
                                + ". Give it a default, or declare it with required = false or as an Optional.");
            } else if (!settings.middlewareMayAddParams || isMisspelling(name, route.variables())) {
                problems.add(
                        route.place(),
                        needs + ", which " + route.template() + " does not supply."
                                + SpellingHints.hint(name, route.variables()));
            }
        }
    }

    /**
     * Whether the name is a misspelt variable. A prefix does not count: {@code order} beside {@code orderId} is a name
     * of its own.
     */
    private static boolean isMisspelling(String name, Collection<String> variables) {
        return SpellingHints.nearest(name, variables)
                .filter(near -> !near.startsWith(name) && !name.startsWith(near))
                .isPresent();
    }

    /** The required path variables of the route's action that a request may come without. A resolver may add any. */
    static List<String> unsupplied(TableRoute route) {
        ActionMethod action = route.actionMethod();
        if (action == null || route.options().resolver() != null) {
            return List.of();
        }
        return action.required(name -> {
            int position = route.positionOf(name);
            return position < 0
                    ? !route.options().sealed().containsKey(name)
                    : route.defaultAt(position) == null
                            && route.slots().get(position).optional();
        });
    }

    /**
     * Warns of literal text that is hardly meant: a variable as other routers spell it, or decomposed Unicode. Some editors and file
     * names use that. It looks the same, but browsers send the composed form.
     */
    void checkLiterals(SourceLocation place, RouteTemplate path) {
        checkColons(place, path.parts(), path);
        String text = mayHaveMarks(path.parts()) ? path.toString() : "";
        if (!text.isEmpty() && !Normalizer.isNormalized(text, Normalizer.Form.NFC)) {
            problems.warn(
                    place,
                    "The path " + text
                            + " is in decomposed Unicode (NFD), so an address that someone types does not match it. Write it in the composed form (NFC): "
                            + Normalizer.normalize(text, Normalizer.Form.NFC));
        }
    }

    private void checkColons(SourceLocation place, List<TemplatePart> parts, RouteTemplate path) {
        for (TemplatePart part : parts) {
            if (part instanceof TemplatePart.Group group) {
                checkColons(place, group.parts(), path);
            } else if (part instanceof TemplatePart.Literal literal
                    && literal.text().contains("/:")) {
                Pattern.compile("/:([A-Za-z]\\w*)")
                        .matcher(literal.text())
                        .results()
                        .forEach(found -> problems.warn(
                                place,
                                "In " + path + ", ':" + found.group(1)
                                        + "' is literal text, and matches only itself. For a variable, write {"
                                        + found.group(1) + "}."));
            }
        }
    }

    /** Returns false if all the text is ASCII, which saves writing the template and loading Unicode's tables. */
    private static boolean mayHaveMarks(List<TemplatePart> parts) {
        for (TemplatePart part : parts) {
            boolean ascii = part instanceof TemplatePart.Literal literal
                    ? isAscii(literal.text())
                    : part instanceof TemplatePart.Variable variable && variable.regex() == null;
            if (!ascii) {
                return true;
            }
        }
        return false;
    }

    private static boolean isAscii(String text) {
        for (int i = 0; i < text.length(); i++) {
            if (text.charAt(i) > Byte.MAX_VALUE) {
                return false;
            }
        }
        return true;
    }
}

package io.leadrouter.internal.config.expand;

import io.leadrouter.internal.config.model.LocatedValue;
import io.leadrouter.internal.config.model.RouteEntry;
import io.leadrouter.internal.core.problem.ProblemException;
import io.leadrouter.internal.core.problem.SpellingHints;
import io.leadrouter.internal.core.table.EntryKey;
import io.leadrouter.internal.core.table.EntryKind;
import io.leadrouter.internal.core.table.NamingStyle;
import io.leadrouter.internal.core.template.ParsedTemplate;
import io.leadrouter.internal.core.template.RouteTemplateParser;
import io.leadrouter.internal.core.template.TemplatePart;
import io.leadrouter.internal.core.template.TemplateParts;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.springframework.util.StringUtils;

/** Expands a {@code resources} entry. */
final class ResourceExpander {

    /** An action that {@code only} or {@code except} has left out. */
    record LeftOut(String controller, @Nullable String namespace, String methodName) {}

    private record Standard(String action, boolean item, String tail, String methods) {}

    /** The standard actions. {@code add} comes before {@code show}, which would read "add" as an id. */
    private static final List<Standard> STANDARD = List.of(
            new Standard("index", false, "", "GET"),
            new Standard("add", false, "/add", "GET"),
            new Standard("create", false, "", "POST"),
            new Standard("show", true, "", "GET"),
            new Standard("edit", true, "/edit", "GET"),
            new Standard("update", true, "", "PATCH|PUT"),
            new Standard("delete", true, "", "DELETE"));

    private static final List<String> ACTIONS =
            STANDARD.stream().map(Standard::action).toList();

    private final RouteEntry entry;
    private final InheritedSettings settings;
    private final BuildContext expansion;
    private final String name;
    private final String controllerName;
    private final List<TemplatePart> collection;
    private final List<TemplatePart> item;

    ResourceExpander(RouteEntry entry, String written, InheritedSettings settings, BuildContext expansion) {
        if (!written.matches("\\p{L}[\\p{L}\\p{N}_-]*")) {
            throw new ProblemException(
                    "'resources' takes the name of a controller, such as posts or listItems, not '" + written + "'.");
        }
        LocatedValue<String> key = entry.text(EntryKey.KEY);
        if (key != null && !RouteTemplateParser.isVariableName(key.value())) {
            throw new ProblemException("'key' takes the name of a variable, not '" + key.value() + "'.");
        }
        this.entry = entry;
        this.settings = settings;
        this.expansion = expansion;
        this.name = NamingStyle.CAMEL.spell(written);
        // A name without separators is kept as written, since camel-casing would lose the capitals of
        // APIKeysController.
        this.controllerName = StringUtils.capitalize(written.matches(".*[-_].*") ? name : written);
        String path = "/" + expansion.style().spell(written);
        this.collection = List.of(new TemplatePart.Literal(path));
        this.item = List.of(
                new TemplatePart.Literal(path + "/"),
                new TemplatePart.Variable(key == null ? "id" : key.value(), null));
    }

    InheritedSettings nested() {
        return settings.below(item, name);
    }

    List<LeftOut> leftOut() {
        return ACTIONS.stream()
                .filter(action -> entry.texts(EntryKey.EXCEPT).contains(action)
                        || (entry.hasList(EntryKey.ONLY)
                                && !entry.texts(EntryKey.ONLY).contains(action)))
                .map(action -> new LeftOut(controllerName, settings.namespace, settings.methodName(action)))
                .toList();
    }

    List<RouteDraft> drafts() {
        List<String> only = actions(EntryKey.ONLY);
        List<String> except = actions(EntryKey.EXCEPT);
        ControllerLookup controllers = expansion.beans().controllers();
        boolean onlyNests = entry.hasList(EntryKey.ONLY) && only.isEmpty();
        ControllerLookup.Controller controller = controllers == null || settings.damaged || onlyNests
                ? null
                : controllers.find(controllerName, settings.namespace);
        List<RouteDraft> drafts = new ArrayList<>();
        for (Standard standard : STANDARD) {
            boolean wanted = !entry.hasList(EntryKey.ONLY)
                    ? controller == null || controller.has(settings.methodName(standard.action()))
                    : only.contains(standard.action());
            if (wanted && !except.contains(standard.action())) {
                RouteEntry route = new RouteEntry(EntryKind.ROUTE, entry.place())
                        .set(EntryKey.TO, controllerName + "::" + standard.action(), entry.place())
                        .add(EntryKey.METHODS, standard.methods(), entry.place());
                ParsedTemplate path = new ParsedTemplate(
                        TemplateParts.concat(
                                standard.item() ? item : collection,
                                List.of(new TemplatePart.Literal(standard.tail()))),
                        false);
                drafts.add(RouteDraft.of(route, settings.enter(route, expansion), path, settings.defaults));
            }
        }
        if (drafts.isEmpty() && entry.children().isEmpty()) {
            if (entry.hasList(EntryKey.ONLY)) {
                throw new ProblemException("'resources: " + name
                        + "' declares no route: 'only' leaves no action, and it has no 'routes'.");
            }
            throw new ProblemException(
                    "'resources: " + name + "' declares no route. It needs one of the public methods "
                            + ACTIONS.stream()
                                    .filter(action -> !except.contains(action))
                                    .map(settings::methodName)
                                    .collect(Collectors.joining(", "))
                            + ".");
        }
        return drafts;
    }

    private List<String> actions(EntryKey key) {
        for (LocatedValue<Object> item : entry.list(key)) {
            String action = item.value().toString();
            if (!ACTIONS.contains(action)) {
                expansion
                        .problems()
                        .add(
                                item.place(),
                                "Unknown action '" + action + "' in '" + key + "'."
                                        + SpellingHints.hint(action, ACTIONS) + " A resource has "
                                        + String.join(", ", ACTIONS) + ".");
            }
        }
        return entry.texts(key);
    }
}

package io.leadrouter.internal.config.expand;

import io.leadrouter.internal.config.model.LocatedValue;
import io.leadrouter.internal.config.model.RouteEntry;
import io.leadrouter.internal.core.problem.ProblemException;
import io.leadrouter.internal.core.problem.SpellingHints;
import io.leadrouter.internal.core.table.EntryKey;
import io.leadrouter.internal.core.table.EntryKind;
import io.leadrouter.internal.core.table.NamingStyle;
import io.leadrouter.internal.core.table.StandardAction;
import io.leadrouter.internal.core.template.ParsedTemplate;
import io.leadrouter.internal.core.template.PathJoiner;
import io.leadrouter.internal.core.template.RouteTemplateParser;
import io.leadrouter.internal.core.template.TemplatePart;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.springframework.util.StringUtils;

/** Expands a {@code resources} entry, or a {@code resource}, which has no key and no index. */
final class ResourceExpander {

    /** An action that {@code only} or {@code except} has left out. */
    record LeftOut(String controller, @Nullable String namespace, String methodName) {}

    /** What Rails and Laravel call the standard actions. */
    private static final Map<String, String> OTHER_NAMES = Map.of("new", "add", "store", "create", "destroy", "delete");

    /** Filled by {@link #drafts}. */
    final List<UnroutedMethods.Overlooked> overlooked = new ArrayList<>();

    private final List<StandardAction> standards;
    private final List<String> actions;

    private final RouteEntry entry;
    private final InheritedSettings settings;
    private final BuildContext expansion;
    private final String name;
    private final String controllerName;
    private final List<TemplatePart> collection;
    private final List<TemplatePart> item;

    /** Null for a single resource. */
    private final @Nullable String key;

    ResourceExpander(RouteEntry entry, String written, InheritedSettings settings, BuildContext expansion) {
        if (!written.matches("\\p{L}[\\p{L}\\p{N}_-]*")) {
            throw new ProblemException(
                    "'resources' takes the name of a controller, such as posts or listItems, not '" + written + "'.");
        }
        boolean single = entry.value(EntryKey.RESOURCE) != null;
        if (single && (entry.value(EntryKey.RESOURCES_NAME) != null || entry.value(EntryKey.KEY) != null)) {
            throw new ProblemException("A 'resource' is a single thing, so it takes neither 'resources' nor 'key'.");
        }
        this.key = single ? null : text(entry, EntryKey.KEY, "id");
        if (key != null && !RouteTemplateParser.isVariableName(key)) {
            throw new ProblemException("'key' takes the name of a variable, not '" + key + "'.");
        }
        this.standards = StandardAction.ALL.stream()
                .filter(standard -> !single || !standard.action().equals("index"))
                .toList();
        this.actions = standards.stream().map(StandardAction::action).toList();
        this.entry = entry;
        this.settings = settings;
        this.expansion = expansion;
        this.name = NamingStyle.CAMEL.spell(written);
        // A name without separators is kept as written, since camel-casing would lose the capitals of
        // APIKeysController.
        this.controllerName = StringUtils.capitalize(written.matches(".*[-_].*") ? name : written);
        LocatedValue<String> path = entry.text(EntryKey.PATH);
        this.collection = path == null
                ? List.of(new TemplatePart.Literal("/" + expansion.style().spell(written)))
                : expansion.parser().path(path.value()).resolve(settings.defaults.keySet());
        this.item = key == null
                ? collection
                : PathJoiner.prefix(
                        collection, List.of(new TemplatePart.Literal("/"), new TemplatePart.Variable(key, null)));
        entry.map(EntryKey.PATH_NAMES).forEach((action, segment) -> {
            if (!action.equals("add") && !action.equals("edit")) {
                throw new ProblemException("'path-names' takes add and edit, not '" + action
                        + "'. The other actions have no segment of their own.");
            }
            SettingParser.segment(segment.value(), "The path name of '" + action + "'");
        });
    }

    private static String text(RouteEntry entry, EntryKey key, String otherwise) {
        LocatedValue<String> text = entry.text(key);
        return text == null ? otherwise : text.value();
    }

    InheritedSettings nested() {
        return named(forItems(), item);
    }

    InheritedSettings inCollection() {
        return named(forCollection(), collection);
    }

    private InheritedSettings named(InheritedSettings outer, List<TemplatePart> path) {
        return outer.below(path, name, SettingParser.name(text(entry, EntryKey.NAME, name)));
    }

    private InheritedSettings forItems() {
        return key == null ? settings : settings.withKey(key);
    }

    /** The resource's own resolver is there for its key. */
    private InheritedSettings forCollection() {
        return key == null ? settings : settings.withoutResolverOf(entry);
    }

    private RouteDraft draft(StandardAction standard) {
        RouteEntry route = new RouteEntry(EntryKind.ROUTE, entry.place())
                .set(EntryKey.TO, controllerName + "::" + standard.action(), entry.place())
                .add(EntryKey.METHODS, standard.methods(), entry.place());
        LocatedValue<Object> segment = entry.map(EntryKey.PATH_NAMES).get(standard.action());
        List<TemplatePart> path = standard.item() ? item : collection;
        if (standard.namedInPath()) {
            path = PathJoiner.prefix(
                    path,
                    List.of(new TemplatePart.Literal("/" + (segment == null ? standard.action() : segment.value()))));
        }
        InheritedSettings own = standard.item() ? forItems() : forCollection();
        own = entry.text(EntryKey.NAME) == null ? own : named(own, List.of());
        return RouteDraft.of(route, own.enter(route, expansion), new ParsedTemplate(path, false), settings.defaults);
    }

    List<LeftOut> leftOut() {
        return actions.stream()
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
        for (StandardAction standard : standards) {
            boolean wanted = !entry.hasList(EntryKey.ONLY)
                    ? controller == null || controller.has(settings.methodName(standard.action()))
                    : only.contains(standard.action());
            if (wanted && !except.contains(standard.action())) {
                drafts.add(draft(standard));
            }
            if (controller != null && !entry.hasList(EntryKey.ONLY) && !except.contains(standard.action())) {
                noteOverlooked(controller, standard.action());
            }
        }
        if (drafts.isEmpty() && entry.children().isEmpty() && entry.collection().isEmpty()) {
            if (entry.hasList(EntryKey.ONLY)) {
                throw new ProblemException("'resources: " + name
                        + "' declares no route: 'only' leaves no action, and it has no 'routes'.");
            }
            throw new ProblemException(
                    "'resources: " + name + "' declares no route. It needs one of the public methods "
                            + actions.stream()
                                    .filter(action -> !except.contains(action))
                                    .map(settings::methodName)
                                    .collect(Collectors.joining(", "))
                            + ".");
        }
        return drafts;
    }

    private void noteOverlooked(ControllerLookup.Controller controller, String action) {
        String standard = settings.methodName(action);
        if (!controller.has(standard) && controller.declares(standard)) {
            overlooked.add(new UnroutedMethods.Overlooked(
                    entry.place(),
                    controller,
                    standard,
                    ", since it is not public. Make it public, or add 'except: [" + action + "]' if it is no action."));
        }
        OTHER_NAMES.forEach((other, meant) -> {
            if (meant.equals(action) && controller.declares(settings.methodName(other))) {
                // In Laravel, 'create' shows the form that 'store' takes.
                String form = other.equals("store") && controller.declares(standard)
                        ? ", and '" + standard + "', if it shows the form, to '" + settings.methodName("add") + "'"
                        : "";
                overlooked.add(new UnroutedMethods.Overlooked(
                        entry.place(),
                        controller,
                        settings.methodName(other),
                        ", since a resource has no such action. Rename it to '" + standard + "'" + form + "."));
            }
        });
    }

    private List<String> actions(EntryKey key) {
        for (LocatedValue<Object> item : entry.list(key)) {
            String action = item.value().toString();
            if (!actions.contains(action)) {
                expansion
                        .problems()
                        .add(
                                item.place(),
                                "Unknown action '" + action + "' in '" + key + "'."
                                        + SpellingHints.hint(OTHER_NAMES.getOrDefault(action, action), actions)
                                        + " A resource has "
                                        + String.join(", ", actions) + ".");
            }
        }
        return entry.texts(key);
    }
}

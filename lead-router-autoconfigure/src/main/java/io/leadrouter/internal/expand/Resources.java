package io.leadrouter.internal.expand;

import io.leadrouter.internal.declare.Entry;
import io.leadrouter.internal.declare.Key;
import io.leadrouter.internal.declare.Kind;
import io.leadrouter.internal.declare.Placed;
import io.leadrouter.internal.problem.Mistake;
import io.leadrouter.internal.problem.Spelling;
import io.leadrouter.internal.table.Style;
import io.leadrouter.internal.template.ParsedPath;
import io.leadrouter.internal.template.Part;
import io.leadrouter.internal.template.Parts;
import io.leadrouter.internal.template.TemplateParser;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.springframework.util.StringUtils;

/** Expands a {@code resources} entry. */
final class Resources {

    private record Standard(String action, boolean item, String tail, String methods) {}

    /** {@code add} stands before {@code show}, which would take it for an id. */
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

    private final Entry entry;
    private final Inherited settings;
    private final Expansion expansion;
    private final String name;
    private final String controllerName;
    private final List<Part> collection;
    private final List<Part> item;

    Resources(Entry entry, String written, Inherited settings, Expansion expansion) {
        if (!written.matches("\\p{L}[\\p{L}\\p{N}_-]*")) {
            throw new Mistake(
                    "'resources' takes the name of a controller, such as posts or listItems, not '" + written + "'.");
        }
        Placed<String> key = entry.text(Key.KEY);
        if (key != null && !TemplateParser.isVariableName(key.value())) {
            throw new Mistake("'key' takes the name of a variable, not '" + key.value() + "'.");
        }
        this.entry = entry;
        this.settings = settings;
        this.expansion = expansion;
        this.name = Style.CAMEL.spell(written);
        // Spelling would lose the capitals of a class such as APIKeysController.
        this.controllerName = StringUtils.capitalize(written.matches(".*[-_].*") ? name : written);
        String path = "/" + expansion.style().spell(written);
        this.collection = List.of(new Part.Literal(path));
        this.item = List.of(new Part.Literal(path + "/"), new Part.Variable(key == null ? "id" : key.value(), null));
    }

    Inherited nested() {
        return settings.below(item, name);
    }

    List<Draft> drafts() {
        List<String> only = actions(Key.ONLY);
        List<String> except = actions(Key.EXCEPT);
        Controllers controllers = expansion.beans().controllers();
        boolean onlyNests = entry.hasList(Key.ONLY) && only.isEmpty();
        Controllers.Controller controller = controllers == null || settings.damaged || onlyNests
                ? null
                : controllers.find(controllerName, settings.namespace);
        List<Draft> drafts = new ArrayList<>();
        for (Standard standard : STANDARD) {
            boolean wanted = !entry.hasList(Key.ONLY)
                    ? controller == null || controller.has(settings.methodName(standard.action()))
                    : only.contains(standard.action());
            if (wanted && !except.contains(standard.action())) {
                Entry route = new Entry(Kind.ROUTE, entry.place())
                        .set(Key.TO, controllerName + "::" + standard.action(), entry.place())
                        .add(Key.METHODS, standard.methods(), entry.place());
                ParsedPath path = new ParsedPath(
                        Parts.concat(standard.item() ? item : collection, List.of(new Part.Literal(standard.tail()))),
                        false);
                drafts.add(Draft.of(route, settings.enter(route, expansion), path, settings.defaults));
            }
        }
        if (drafts.isEmpty() && entry.children().isEmpty()) {
            if (entry.hasList(Key.ONLY)) {
                throw new Mistake("'resources: " + name
                        + "' declares no route: 'only' leaves no action, and it has no 'routes'.");
            }
            throw new Mistake("'resources: " + name + "' declares no route. It needs one of the public methods "
                    + ACTIONS.stream()
                            .filter(action -> !except.contains(action))
                            .map(settings::methodName)
                            .collect(Collectors.joining(", "))
                    + ".");
        }
        return drafts;
    }

    private List<String> actions(Key key) {
        for (Placed<Object> item : entry.list(key)) {
            String action = item.value().toString();
            if (!ACTIONS.contains(action)) {
                expansion
                        .problems()
                        .add(
                                item.place(),
                                "Unknown action '" + action + "' in '" + key + "'." + Spelling.hint(action, ACTIONS)
                                        + " A resource has " + String.join(", ", ACTIONS) + ".");
            }
        }
        return entry.texts(key);
    }
}

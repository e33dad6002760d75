package io.leadrouter.internal.expand;

import io.leadrouter.internal.declare.Entry;
import io.leadrouter.internal.declare.Key;
import io.leadrouter.internal.declare.Placed;
import io.leadrouter.internal.problem.Place;
import io.leadrouter.internal.regex.ValueRegex;
import io.leadrouter.internal.template.Part;
import io.leadrouter.internal.template.Parts;
import io.leadrouter.internal.template.PathJoiner;
import io.leadrouter.internal.template.TemplateParser;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.util.StringUtils;

/** The settings in force at an entry: those of its groups, and then its own. Not changed once {@link #enter} returns. */
final class Inherited implements Cloneable {

    List<Part> prefix = List.of();
    List<Part> suffix = List.of();

    @Nullable
    List<Part> host;

    @Nullable
    String scheme;

    Set<String> methods = Set.of();
    List<String> consumes = List.of();
    List<String> produces = List.of();
    Map<String, Object> defaults = Map.of();
    Map<String, ValueRegex> where = Map.of();
    Set<String> persist = Set.of();
    List<Object> middleware = List.of();
    boolean middlewareMayAddParams;
    boolean methodOverride = true;

    @Nullable
    String namespace;

    String actionPrefix = "";

    /** The start of {@link #actionPrefix} that the scope's name stands for in links. */
    private String scopedActionPrefix = "";

    @Nullable
    String scope;

    /** The scopes and resources around, each with its dot. */
    String namePrefix = "";

    /** The resource that the entry is nested in, unless a scope stands between them. */
    @Nullable
    String resource;

    /** Whether a setting could not be read, so that further errors would only repeat that one. */
    boolean damaged;

    private Inherited copy() {
        try {
            return (Inherited) clone();
        } catch (CloneNotSupportedException impossible) {
            throw new AssertionError(impossible);
        }
    }

    Inherited enterScope(String name, Entry settings, Expansion expansion) {
        Inherited inner = enter(settings, expansion);
        inner.resource = null;
        inner.scope = scope == null ? name : scope + "." + name;
        inner.namePrefix = namePrefix + name + ".";
        return inner;
    }

    /** Lets the scope that was just opened stand for the action-prefix in force. */
    Inherited namingActionPrefix() {
        Inherited inner = copy();
        inner.scopedActionPrefix = actionPrefix;
        return inner;
    }

    /** Stands for the unknown place where a scope may be opened, at which a relative namespace has one to extend. */
    Inherited anywhere() {
        Inherited inner = copy();
        inner.namespace = namespace == null ? "any" : namespace;
        return inner;
    }

    Inherited below(List<Part> path, String name) {
        Inherited inner = copy();
        inner.prefix = PathJoiner.prefix(prefix, path);
        inner.resource = name;
        inner.namePrefix = namePrefix + name + ".";
        return inner;
    }

    Inherited enter(Entry entry, Expansion expansion) {
        Inherited inner = copy();
        inner.damaged |= entry.isDamaged();
        inner.new Reader(entry, expansion).read();
        return inner;
    }

    /** The method that an action's name stands for here. */
    String methodName(String action) {
        return actionPrefix.isEmpty() ? action : actionPrefix + StringUtils.capitalize(action);
    }

    /** The name of an action in links. It keeps any action-prefix that no scope stands for, or two methods would share it. */
    String linkName(String action) {
        if (scopedActionPrefix.isEmpty()) {
            return methodName(action);
        }
        String rest = actionPrefix.substring(scopedActionPrefix.length());
        return rest.isEmpty() ? action : StringUtils.uncapitalize(rest) + StringUtils.capitalize(action);
    }

    private final class Reader {

        private final Entry entry;
        private final Expansion expansion;

        Reader(Entry entry, Expansion expansion) {
            this.entry = entry;
            this.expansion = expansion;
        }

        void read() {
            TemplateParser parser = expansion.parser();
            entry.map(Key.DEFAULTS).forEach((name, value) -> defaults = with(defaults, name, value.value()));
            entry.map(Key.WHERE)
                    .forEach((name, regex) -> check(
                            regex.place(),
                            () -> where =
                                    with(where, name, parser.regex(regex.value().toString()))));
            text(
                    Key.PREFIX,
                    text -> prefix = PathJoiner.prefix(prefix, parser.path(text).resolve(Set.of())));
            text(Key.SUFFIX, text -> suffix = Parts.concat(parser.path(text).resolve(defaults.keySet()), suffix));
            text(Key.HOST, text -> host = parser.host(text));
            text(Key.SCHEME, text -> scheme = Settings.scheme(text));
            text(Key.NAMESPACE, text -> namespace = Settings.namespace(text, namespace));
            text(Key.ACTION_PREFIX, text -> actionPrefix = methodName(Settings.actionPrefix(text)));
            list(Key.METHODS, items -> methods = Settings.methods(items));
            methodOverride = entry.flag(Key.METHOD_OVERRIDE, methodOverride);
            list(Key.CONSUMES, items -> consumes = Settings.mediaTypes(items));
            list(Key.PRODUCES, items -> produces = Settings.mediaTypes(items));
            list(
                    Key.PERSIST,
                    items -> persist = Set.copyOf(
                            Stream.concat(persist.stream(), items.stream()).toList()));
            for (Placed<Object> item : entry.list(Key.MIDDLEWARE)) {
                middleware = Stream.concat(middleware.stream(), Stream.of(item.value()))
                        .toList();
                expansion
                        .problems()
                        .check(
                                item.place(),
                                () -> middlewareMayAddParams |= !(item.value() instanceof String name)
                                        || expansion.beans().isRouteMiddleware(name));
            }
        }

        private void text(Key key, Consumer<String> use) {
            Placed<String> text = entry.text(key);
            if (text != null) {
                check(text.place(), () -> use.accept(text.value()));
            }
        }

        private void list(Key key, Consumer<List<String>> use) {
            if (!entry.list(key).isEmpty()) {
                check(entry.list(key).get(0).place(), () -> use.accept(entry.texts(key)));
            }
        }

        private void check(Place place, Runnable step) {
            damaged |= !expansion.problems().check(place, step);
        }

        private static <V> Map<String, V> with(Map<String, V> map, String name, V value) {
            Map<String, V> copy = new LinkedHashMap<>(map);
            copy.put(name, value);
            return copy;
        }
    }
}

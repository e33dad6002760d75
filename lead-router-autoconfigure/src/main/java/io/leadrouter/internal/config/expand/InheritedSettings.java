package io.leadrouter.internal.config.expand;

import io.leadrouter.internal.config.model.LocatedValue;
import io.leadrouter.internal.config.model.RouteEntry;
import io.leadrouter.internal.core.problem.ProblemException;
import io.leadrouter.internal.core.problem.SourceLocation;
import io.leadrouter.internal.core.regex.VariableRegex;
import io.leadrouter.internal.core.table.EntryKey;
import io.leadrouter.internal.core.table.EntryValues;
import io.leadrouter.internal.core.table.Placeholders;
import io.leadrouter.internal.core.template.PathJoiner;
import io.leadrouter.internal.core.template.RouteTemplateParser;
import io.leadrouter.internal.core.template.TemplatePart;
import io.leadrouter.internal.core.template.TemplateParts;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpHeaders;
import org.springframework.util.StringUtils;

/** The settings in force at an entry: those of its groups, and then its own. Not changed once {@link #enter} returns. */
final class InheritedSettings implements Cloneable {

    /** The keys of the short form. Most routes have no other. */
    private static final Set<EntryKey> SHORT_FORM =
            EnumSet.of(EntryKey.METHODS, EntryKey.PATH, EntryKey.TO, EntryKey.NAME);

    List<TemplatePart> prefix = List.of();
    List<TemplatePart> suffix = List.of();

    @Nullable
    List<TemplatePart> host;

    @Nullable
    String scheme;

    Set<String> methods = Set.of();
    List<String> consumes = List.of();
    List<String> produces = List.of();
    List<String> params = List.of();
    List<String> headers = List.of();

    @Nullable
    String version;

    Map<String, Object> defaults = Map.of();
    Map<String, VariableRegex> where = Map.of();
    EntryValues options = EntryValues.NONE;
    boolean middlewareMayAddParams;

    /** The entries that have a resolver, outermost first. */
    List<RouteEntry> resolving = List.of();

    Translations translations = Translations.NONE;

    Placeholders placeholders = Placeholders.NONE;

    @Nullable
    String namespace;

    String actionPrefix = "";

    /** The start of {@link #actionPrefix} that the scope's name stands for in links. */
    private String scopedActionPrefix = "";

    @Nullable
    String scope;

    /** The names of the enclosing scopes and resources, each followed by a dot. */
    String namePrefix = "";

    /** The resource that the entry is nested in, unless a scope stands between them. */
    @Nullable
    String resource;

    /** The key of the innermost resource around the entry. */
    @Nullable
    String resourceKey;

    /** Whether a setting could not be read, so that further errors would only repeat that one. */
    boolean damaged;

    private InheritedSettings copy() {
        try {
            return (InheritedSettings) clone();
        } catch (CloneNotSupportedException impossible) {
            throw new AssertionError(impossible);
        }
    }

    InheritedSettings enterScope(String name, RouteEntry settings, BuildContext expansion) {
        InheritedSettings inner = enter(settings, expansion);
        inner.resource = null;
        inner.scope = scope == null ? name : scope + "." + name;
        inner.namePrefix = namePrefix + name + ".";
        return inner;
    }

    /** Returns settings in which the name of the scope just opened replaces the current action-prefix in links. */
    InheritedSettings namingActionPrefix() {
        InheritedSettings inner = copy();
        inner.scopedActionPrefix = actionPrefix;
        return inner;
    }

    /**
     * Returns settings for checking an unused scope. They have a placeholder namespace if need be, so that a relative
     * one is valid.
     */
    InheritedSettings anywhere() {
        InheritedSettings inner = copy();
        inner.namespace = namespace == null ? "any" : namespace;
        return inner;
    }

    InheritedSettings withMethods(Set<String> others) {
        InheritedSettings inner = copy();
        inner.methods = others;
        return inner;
    }

    /** @param names what the names of the resource's routes start with, in place of its own name */
    InheritedSettings below(List<TemplatePart> path, String name, String names) {
        InheritedSettings inner = copy();
        inner.prefix = PathJoiner.prefix(prefix, path);
        inner.resource = name;
        inner.namePrefix = namePrefix + names + ".";
        return inner;
    }

    /** Returns the settings for the routes that have a resource's key. */
    InheritedSettings withKey(String key) {
        InheritedSettings inner = copy();
        inner.options = resourceKey == null ? options : options.nesting(key, resourceKey);
        inner.resourceKey = key;
        return inner;
    }

    /** Marks a route that only links in this locale may choose. */
    InheritedSettings translatedInto(String locale) {
        InheritedSettings inner = copy();
        inner.options = options.with(EntryKey.TRANSLATE, locale);
        return inner;
    }

    InheritedSettings withoutResolverOf(RouteEntry entry) {
        InheritedSettings inner = copy();
        inner.resolving =
                resolving.stream().filter(other -> !other.equals(entry)).toList();
        return inner;
    }

    InheritedSettings enter(RouteEntry entry, BuildContext expansion) {
        InheritedSettings inner = copy();
        inner.damaged |= entry.isDamaged();
        inner.placeholders = placeholders.and(entry.placeholders());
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

        private final RouteEntry entry;
        private final BuildContext expansion;

        Reader(RouteEntry entry, BuildContext expansion) {
            this.entry = entry;
            this.expansion = expansion;
        }

        void read() {
            list(EntryKey.METHODS, items -> methods = SettingParser.methods(items));
            if (!entry.hasOnly(SHORT_FORM)) {
                readOthers();
            }
        }

        private void readOthers() {
            RouteTemplateParser parser = expansion.parser();
            entry.map(EntryKey.DEFAULTS).forEach((name, value) -> defaults = with(defaults, name, value.value()));
            entry.map(EntryKey.WHERE)
                    .forEach((name, regex) -> check(
                            regex.place(),
                            () -> where =
                                    with(where, name, parser.regex(regex.value().toString()))));
            text(
                    EntryKey.PREFIX,
                    text -> prefix = PathJoiner.prefix(prefix, parser.path(text).resolve(Set.of())));
            text(
                    EntryKey.SUFFIX,
                    text -> suffix = TemplateParts.concat(parser.path(text).resolve(defaults.keySet()), suffix));
            text(EntryKey.HOST, text -> host = parser.host(text));
            text(EntryKey.SCHEME, text -> scheme = SettingParser.scheme(text));
            text(EntryKey.NAMESPACE, text -> namespace = SettingParser.namespace(text, namespace));
            text(EntryKey.ACTION_PREFIX, text -> actionPrefix = methodName(SettingParser.actionPrefix(text)));

            list(EntryKey.CONSUMES, items -> consumes = SettingParser.mediaTypes(items));
            list(EntryKey.PRODUCES, items -> produces = SettingParser.mediaTypes(items));
            list(EntryKey.PARAMS, items -> params = SettingParser.union(params, SettingParser.expressions(items)));
            list(EntryKey.HEADERS, items -> {
                // Spring reads these two headers as media types.
                consumes = SettingParser.union(consumes, SettingParser.mediaTypesIn(items, HttpHeaders.CONTENT_TYPE));
                produces = SettingParser.union(produces, SettingParser.mediaTypesIn(items, HttpHeaders.ACCEPT));
                headers = SettingParser.union(headers, SettingParser.plainHeaders(items));
            });
            text(EntryKey.VERSION, text -> version = text);
            if (entry.value(EntryKey.RESOLVER) != null) {
                resolving = Stream.concat(resolving.stream(), Stream.of(entry)).toList();
            } else if (!damaged) {
                text(EntryKey.CACHE, name -> {
                    throw new ProblemException(
                            "'cache' keeps the answers of a 'resolver', which this entry does not have.");
                });
            }
            entry.map(EntryKey.TRANSLATE)
                    .forEach((locale, words) ->
                            check(words.place(), () -> translations = translations.with(locale, words.value())));
            for (EntryKey key : EntryKey.values()) {
                Object value = key.inheritance() == EntryKey.Inheritance.EXPANDED ? null : entry.plain(key);
                options = value == null ? options : options.with(key, value);
            }
            for (LocatedValue<Object> item : entry.list(EntryKey.MIDDLEWARE)) {
                boolean known = expansion
                        .problems()
                        .check(
                                item.place(),
                                () -> middlewareMayAddParams |= !(item.value() instanceof String name)
                                        || expansion.beans().isRouteMiddleware(name));
                // What follows 'throttle:3' in 'throttle:3,1' is an argument, and no further mistake.
                if (!known && item.value().toString().contains(":")) {
                    break;
                }
            }
        }

        private void text(EntryKey key, Consumer<String> use) {
            LocatedValue<String> text = entry.text(key);
            if (text != null) {
                check(text.place(), () -> use.accept(text.value()));
            }
        }

        private void list(EntryKey key, Consumer<List<String>> use) {
            if (!entry.list(key).isEmpty()) {
                check(entry.list(key).get(0).place(), () -> use.accept(entry.texts(key)));
            }
        }

        private void check(SourceLocation place, Runnable step) {
            damaged |= !expansion.problems().check(place, step);
        }

        private static <V> Map<String, V> with(Map<String, V> map, String name, V value) {
            Map<String, V> copy = new LinkedHashMap<>(map);
            copy.put(name, value);
            return copy;
        }
    }
}

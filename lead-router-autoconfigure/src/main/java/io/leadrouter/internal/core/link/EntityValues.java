package io.leadrouter.internal.core.link;

import io.leadrouter.internal.core.reflect.EntityProperties;
import io.leadrouter.internal.core.table.EntityVariable;
import io.leadrouter.internal.core.table.EntryKey;
import io.leadrouter.internal.core.table.TableRoute;
import io.leadrouter.internal.core.url.DecodedPath;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Fills the variables of a route from the entities of a link: each entity gives its key and its parents. */
final class EntityValues {

    /** Tomcat or Spring Security refuses a path that has one of these escaped. */
    private static final Pattern REFUSED_BY_SERVERS = Pattern.compile("[/\\\\%;\\p{Cc}\\u2028\\u2029]");

    private EntityValues() {}

    /** Returns the link's parameters with keys in place of entities, and with what those tell of variables that are not given. */
    static Map<String, ?> of(TableRoute route, Map<String, ?> given, LinkValues values) {
        Map<String, @Nullable Object> all = new LinkedHashMap<>(given);
        List<Object> sources = new ArrayList<>(values.sources());
        List<EntityVariable> variables = route.entities();
        for (int i = variables.size() - 1; i >= 0; i--) {
            EntityVariable variable = variables.get(i);
            Object entity = all.containsKey(variable.name())
                    ? SimpleValues.unwrap(all.get(variable.name()))
                    : take(sources, variable, values);
            if (entity == null || !variable.type().isInstance(entity)) {
                continue;
            }
            // A codec gets what the link was given.
            if (!route.options().codecs().containsKey(variable.name()) || !given.containsKey(variable.name())) {
                all.put(variable.name(), keyOf(entity, variable));
            }
            for (EntityVariable.Parent parent : variable.parents()) {
                Object value = all.containsKey(parent.variable()) ? null : EntityProperties.read(entity, parent.path());
                if (value != null) {
                    // An id that tells no slug still keeps the link from inheriting the page's parent, which may be
                    // another one.
                    all.put(parent.variable(), route.isKnownToChild(parent) ? value : null);
                }
            }
            if (i == variables.size() - 1 && route.options().values().flag(EntryKey.CANONICAL, false)) {
                addDecorations(route, variable, entity, all);
            }
        }
        return all;
    }

    /** Returns the link's object of the variable's type, or else what an object has under the variable's name. */
    private static @Nullable Object take(List<Object> unused, EntityVariable variable, LinkValues values) {
        for (int i = 0; i < unused.size(); i++) {
            if (variable.type().isInstance(unused.get(i))) {
                return unused.remove(i);
            }
        }
        for (Object source : values.sources()) {
            Object value = source instanceof Map<?, ?> map
                    ? map.get(variable.name())
                    : EntityProperties.read(source, variable.name());
            if (value != null) {
                return SimpleValues.unwrap(value);
            }
        }
        return null;
    }

    private static Object keyOf(Object entity, EntityVariable variable) {
        Object key = EntityProperties.read(entity, variable.key());
        if (key == null) {
            throw new BindingException("the " + variable.type().getSimpleName() + " of '" + variable.name()
                    + "' has no " + variable.key() + (variable.isFoundById() ? ". Save it first" : ""));
        }
        return key;
    }

    /** Adds the variables after the entity's own that it has a property for, such as a title. */
    private static void addDecorations(
            TableRoute route, EntityVariable variable, Object entity, Map<String, @Nullable Object> all) {
        for (int position = route.positionOf(variable.name()) + 1;
                position < route.path().slots().size();
                position++) {
            String name = route.paramName(position);
            if (!all.containsKey(name) && ObjectProperties.has(variable.type(), name)) {
                Object value = ObjectProperties.read(entity, name);
                boolean refused = value instanceof String text
                        && (REFUSED_BY_SERVERS.matcher(text).find() || DecodedPath.isDots(text));
                all.put(name, refused && route.slots().get(position).optional() ? null : value);
            }
        }
    }
}

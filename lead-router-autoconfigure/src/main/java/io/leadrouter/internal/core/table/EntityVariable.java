package io.leadrouter.internal.core.table;

import io.leadrouter.internal.core.reflect.EntityProperties;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A variable of a route that stands for an entity.
 *
 * @param key the property whose value the URL holds
 * @param parents the earlier variables within which it is found, in their order
 * @param finder null where no request of this route loads the entity, so that only links use it
 */
public record EntityVariable(
        String name,
        Class<?> type,
        String key,
        List<Parent> parents,
        @Nullable Finder finder) {

    /**
     * An earlier variable that a property of the entity must agree with.
     *
     * @param path leads from the entity to that property
     */
    public record Parent(String variable, List<String> path, Holds holds) {}

    /** What the property holds of the parent. */
    public enum Holds {
        ENTITY,
        ID,
        VALUE
    }

    /** Asks a repository. */
    public interface Finder {

        /**
         * Returns null if there is no such entity within the parents.
         *
         * @param parents gives a parent's entity, id or value; null for an optional variable that is absent
         */
        @Nullable
        Object find(Object key, Function<Parent, @Nullable Object> parents);
    }

    public boolean isFoundById() {
        return key.equals(EntityProperties.idOf(type));
    }
}

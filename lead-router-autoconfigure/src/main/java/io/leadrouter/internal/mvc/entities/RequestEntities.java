package io.leadrouter.internal.mvc.entities;

import io.leadrouter.internal.core.match.MatchResult;
import io.leadrouter.internal.core.reflect.EntityProperties;
import io.leadrouter.internal.core.table.EntityVariable;
import io.leadrouter.internal.core.table.TableRoute;
import jakarta.servlet.http.HttpServletRequest;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.BeanUtils;
import org.springframework.http.HttpStatus;
import org.springframework.web.server.ResponseStatusException;

/** The entities of one request to a route. Each is loaded when it is first needed, and only once. */
public final class RequestEntities {

    private static final String ATTRIBUTE = RequestEntities.class.getName();

    private final MatchResult match;
    private final Map<String, Object> loaded = new HashMap<>();

    private RequestEntities(MatchResult match) {
        this.match = match;
    }

    /** A forward, or middleware that changes a value, starts anew. */
    public static RequestEntities of(HttpServletRequest request, MatchResult match) {
        if (request.getAttribute(ATTRIBUTE) instanceof RequestEntities known && known.match.equals(match)) {
            return known;
        }
        RequestEntities entities = new RequestEntities(match);
        request.setAttribute(ATTRIBUTE, entities);
        return entities;
    }

    /**
     * Returns null for an optional variable that is absent.
     *
     * @throws ResponseStatusException with 404 if there is no such entity within its parents
     */
    public @Nullable Object get(EntityVariable variable) {
        Object key = match.params().get(variable.name());
        if (key == null || variable.type().isInstance(key)) {
            return key;
        }
        Object entity = loaded.get(variable.name());
        if (entity == null) {
            entity = Objects.requireNonNull(variable.finder()).find(key, this::valueOf);
            if (entity == null) {
                throw new ResponseStatusException(HttpStatus.NOT_FOUND);
            }
            loaded.put(variable.name(), entity);
        }
        return entity;
    }

    private @Nullable Object valueOf(EntityVariable.Parent parent) {
        if (parent.holds() == EntityVariable.Holds.VALUE) {
            // Middleware may have put an object in the place of the text, or have cleared it.
            Object value = match.params().get(parent.variable());
            return value != null && BeanUtils.isSimpleValueType(value.getClass())
                    ? value
                    : match.written().getOrDefault(parent.variable(), value);
        }
        EntityVariable variable = Objects.requireNonNull(match.route().entity(parent.variable()));
        Object entity = get(variable);
        return entity == null || parent.holds() == EntityVariable.Holds.ENTITY
                ? entity
                : EntityProperties.read(entity, EntityProperties.idOf(variable.type()));
    }

    /** Returns the variable of this name if requests load it as this type; else null. */
    public static @Nullable EntityVariable loadedAs(TableRoute route, String name, Class<?> type) {
        EntityVariable variable = route.entity(name);
        return variable != null && variable.finder() != null && variable.type() == type ? variable : null;
    }
}

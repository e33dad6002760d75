package io.leadrouter;

import java.util.Map;
import java.util.Optional;

/**
 * Lets data decide whether a route matches, and translates its parameters in both directions.
 *
 * <pre>{@code
 * public Optional<Map<String, Object>> resolve(Map<String, Object> params) {
 *     return users.idOf((String) params.get("name")).map(id -> Map.of("id", id));
 * }
 *
 * public Optional<Map<String, Object>> reverse(Map<String, Object> params) {
 *     return users.nameOf(params.get("id")).map(name -> Map.of("name", name));
 * }
 * }</pre>
 *
 * <p>An exception is an error of that request or link; it never makes the next route match.
 */
@FunctionalInterface
public interface RouteResolver {

    /**
     * Turns the parameters of a request into those for the action. They are added to the given ones, and replace those
     * of the same name. Empty declines, and the next route is tried.
     */
    Optional<Map<String, Object>> resolve(Map<String, Object> params);

    /**
     * Turns the parameters of a link, given and inherited, into those that it is written from. Of those that the answer
     * leaves out, the route's own variables stay and the others are dropped. Empty declines. By default nothing changes.
     */
    default Optional<Map<String, Object>> reverse(Map<String, Object> params) {
        return Optional.of(params);
    }
}

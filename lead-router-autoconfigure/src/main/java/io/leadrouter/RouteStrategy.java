package io.leadrouter;

import java.util.Map;

/**
 * Declares a family of routes from a few options. A bean named {@code feeds} serves this entry:
 *
 * <pre>
 * - strategy: feeds
 *   options: { formats: [rss, atom] }
 * </pre>
 */
@FunctionalInterface
public interface RouteStrategy {

    /**
     * Declares routes where the entry stands, inside its groups. Options from YAML are strings, lists and maps. An
     * {@link IllegalArgumentException} is reported as a mistake at the entry's line.
     */
    void declare(Routes routes, Map<String, Object> options);
}

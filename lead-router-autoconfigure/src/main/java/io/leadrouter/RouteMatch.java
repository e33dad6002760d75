package io.leadrouter;

import java.util.Map;

/**
 * The route that a request reached, and its parameters. An action can take it as an argument:
 *
 * <pre>{@code
 * public String view(RouteMatch match) { ... }
 * }</pre>
 *
 * <p>Not meant to be implemented by applications.
 */
public interface RouteMatch {

    /** The name of the request attribute that holds the match of a routed request. */
    String ATTRIBUTE = "io.leadrouter.RouteMatch";

    /** The route that accepted the request. */
    Route route();

    /**
     * The variables, defaults and fixed parameters, unmodifiable. A value is a {@code String}, a {@code List<String>}
     * for a repeated variable, or what a {@link ParamCodec} or {@link RouteResolver} made of it.
     */
    Map<String, Object> params();
}

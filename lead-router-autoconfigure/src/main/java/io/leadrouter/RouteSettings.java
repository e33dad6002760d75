package io.leadrouter;

import java.util.Map;

/**
 * The settings that a route and a group share. Inner settings override outer ones; defaults, regexes, persisted
 * parameters and middleware add up. Not meant to be implemented by applications.
 *
 * @param <S> the type that chained calls go on with
 */
public interface RouteSettings<S> {

    /** Accepts only these HTTP methods, given in any letter case. */
    S methods(String... methods);

    /** Accepts only hosts that match a template, such as <code>{tenant}.example.com</code>. */
    S host(String template);

    /** Accepts only {@code http} or only {@code https}. */
    S scheme(String scheme);

    /** Accepts only requests with one of these content types, as {@code @RequestMapping} does. */
    S consumes(String... mediaTypes);

    /** Accepts only requests that accept one of these media types, as {@code @RequestMapping} does. */
    S produces(String... mediaTypes);

    /** Gives variables their values when absent. Any other name becomes a fixed parameter. Values are kept as text. */
    S defaults(Map<String, ?> defaults);

    /** Gives a variable a regex that its whole value must match. */
    S where(String variable, String regex);

    /** Names parameters that links inherit from a request to this route. */
    S persist(String... parameters);

    /** Adds {@link RouteMiddleware} or {@code HandlerInterceptor} beans by name; the first is outermost. */
    S middleware(String... beanNames);

    /** Adds middleware that is not a bean. */
    S middleware(RouteMiddleware middleware);

    /** Sets the package of the controllers. One that starts with a dot extends the outer namespace. */
    S namespace(String packageName);

    /** Sets whether a POST form with the field {@code _method} can reach a PUT, PATCH or DELETE route. It can by default. */
    S methodOverride(boolean allowed);

    /** Names query parameters that links carry over from a request to this route. */
    S persistQuery(String... parameters);

    /** Accepts only requests whose parameters meet these, as {@code @RequestMapping} does: {@code a}, {@code !a}, {@code a=1} or {@code a!=1}. */
    S params(String... expressions);

    /** Accepts only requests whose headers meet these, which are written as for {@link #params}. */
    S headers(String... expressions);

    /** Accepts only this API version, or with a {@code +} after it all later ones too. Needs Spring Framework 7. */
    S version(String version);

    /** Sets whether a route replaces the mapping annotations of its action, which then no longer answer. */
    S takesOver(boolean replaces);

    /**
     * Finds the entity of a variable by this property instead of its id.
     *
     * @since 0.4.0
     */
    S findBy(String variable, String property);

    /**
     * Names the property that holds the parent of a variable's entity. With {@code none}, it is found without a parent.
     *
     * @since 0.4.0
     */
    S within(String variable, String property);

    /**
     * Sets whether a GET is redirected if its path differs from the link to its entity.
     *
     * @since 0.4.0
     */
    S canonical(boolean redirects);

    /**
     * Replaces literal segments of the paths in one locale, such as {@code projects} by {@code projekte}.
     *
     * @since 0.4.0
     */
    S translate(String locale, Map<String, String> words);
}

package io.leadrouter;

/**
 * The settings of anything that holds routes. Not meant to be implemented by applications.
 *
 * @param <S> the type that chained calls go on with
 */
public interface GroupSettings<S> extends RouteSettings<S> {

    /** Puts a template before each path, such as {@code /admin} or <code>[/{locale:en|de}]</code>. */
    S prefix(String template);

    /** Puts a template after each path, such as <code>[.{format:json|xml}]</code>. */
    S suffix(String template);

    /** Puts a word before each action's name: {@code admin} sends {@code index} to {@code adminIndex}. */
    S actionPrefix(String prefix);

    /**
     * Gives the routes the {@link RouteResolver} bean of this name. Of a resource, only those that have its key get it.
     *
     * @since 0.4.0
     */
    S resolver(String beanName);

    /**
     * Gives the routes a resolver that is not a bean.
     *
     * @since 0.4.0
     */
    S resolver(RouteResolver resolver);

    /**
     * Keeps the resolver's answers in this Spring cache.
     *
     * @since 0.4.0
     */
    S cache(String cacheName);
}

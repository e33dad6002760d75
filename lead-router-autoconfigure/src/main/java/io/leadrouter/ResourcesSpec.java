package io.leadrouter;

/** The routes of a resource, from {@link Routes#resources}. Not meant to be implemented by applications. */
public interface ResourcesSpec extends GroupSettings<ResourcesSpec> {

    /** Declares only these actions. The controller must have each of them. */
    ResourcesSpec only(String... actions);

    /** Leaves out these actions. */
    ResourcesSpec except(String... actions);

    /** Renames the variable {@code id}. */
    ResourcesSpec key(String variable);

    /** Declares routes under one item: below <code>/posts/{id}</code>, with names that start with {@code posts.}. */
    ResourcesSpec routes(RouteConfigurer routes);

    /**
     * Puts the routes below this template instead of the resource's name.
     *
     * @since 0.4.0
     */
    ResourcesSpec path(String template);

    /**
     * Starts the routes' names with this instead of the resource's name.
     *
     * @since 0.4.0
     */
    ResourcesSpec name(String name);

    /**
     * Sets the last segment of the path of {@code add} or {@code edit}.
     *
     * @since 0.4.0
     */
    ResourcesSpec pathName(String action, String segment);

    /**
     * Declares routes below {@code /posts}, which come before <code>/posts/{id}</code>.
     *
     * @since 0.4.0
     */
    ResourcesSpec collection(RouteConfigurer routes);
}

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
}

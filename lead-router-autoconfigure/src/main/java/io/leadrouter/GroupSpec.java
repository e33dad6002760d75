package io.leadrouter;

/** A group of routes, from {@link Routes#group} or {@link Routes#scope}. Not meant to be implemented by applications. */
public interface GroupSpec extends GroupSettings<GroupSpec> {

    /** Declares the routes of the group. Settings apply whether they come before or after this call. */
    GroupSpec routes(RouteConfigurer routes);
}

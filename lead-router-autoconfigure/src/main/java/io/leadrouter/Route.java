package io.leadrouter;

import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * One row of the route table, with the settings of its groups applied. {@link Router#annotatedRoutes()} and
 * {@link Explanation#answeredBy()} describe other handlers in the same terms.
 *
 * <p>Not meant to be implemented by applications.
 */
public interface Route {

    /** The name that links use, such as {@code admin.posts.show}; null if the route has neither name nor action. */
    @Nullable
    String name();

    /** The path template, with prefixes and suffixes: {@code /admin/posts/{id}}. */
    String template();

    /** The names of the variables, those of the path first and then those of the host. */
    List<String> variables();

    /** The defaults of variables and the fixed parameters. */
    Map<String, Object> defaults();

    /** The HTTP methods in upper case; empty if the route accepts any. */
    Set<String> methods();

    /** The host template; null if the route accepts any host. */
    @Nullable
    String host();

    /** {@code http} or {@code https}; null if the route accepts both. */
    @Nullable
    String scheme();

    /** The scope, such as {@code admin} or {@code admin.api}; null outside any scope. */
    @Nullable
    String scope();

    /**
     * What answers: {@code Posts::view}, {@code view about}, {@code redirect posts.view} or {@code function}; null for
     * a route that only matches.
     */
    @Nullable
    String target();

    /** The names of the middleware, outermost first. */
    List<String> middleware();

    /** The file and line that declare the route, such as {@code application.yml:12}. */
    String declaredAt();

    /** Whether this describes a pattern of a {@code @RequestMapping} method, and not a row of the table. */
    boolean annotated();
}

package io.leadrouter.test;

import io.leadrouter.Router;
import io.leadrouter.internal.core.problem.ProblemException;
import io.leadrouter.internal.router.DefaultRouter;
import io.leadrouter.internal.router.RouterSnapshot;
import io.leadrouter.internal.tools.assertions.AnnotatedRoundTripCheck;
import io.leadrouter.internal.tools.assertions.OpenUrlCheck;
import io.leadrouter.internal.tools.assertions.RoundTripCheck;
import io.leadrouter.internal.tools.lock.LockFile;
import io.leadrouter.internal.tools.typedlinks.GeneratedFile;
import io.leadrouter.internal.tools.typedlinks.TypedLinks;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.assertj.core.api.AbstractAssert;
import org.springframework.core.env.Environment;

/** Assertions on a {@link Router}, from {@link RouteAssertions#assertThat(Router)}. */
public final class RouterAssert extends AbstractAssert<RouterAssert, Router> {

    private final List<RoundTripCheck.Sample> samples = new ArrayList<>();
    private final Set<String> ignored = new LinkedHashSet<>();
    private boolean annotated;

    RouterAssert(Router router) {
        super(router, RouterAssert.class);
    }

    /** Goes on with assertions on one request. The URL is read as by {@link Router#explain}. */
    public RequestAssert request(String method, String url) {
        RouterSnapshot snapshot = snapshot();
        RequestAssert request = new RequestAssert(actual.explain(method, url), snapshot);
        return info.hasDescription() ? request.as(info.description()) : request;
    }

    /**
     * Gives {@link #routesBack()} the values of a link, in place of those that it makes up. A route may have several
     * samples, and all of them must route back.
     *
     * @param route a name, an action, or the template of a route that has neither
     */
    public RouterAssert withSample(String route, Map<String, ?> values) {
        samples.add(new RoundTripCheck.Sample(route, new LinkedHashMap<>(values)));
        return this;
    }

    /** Makes {@link #routesBack()} pass over these routes, each named as in {@link #withSample}. */
    public RouterAssert ignoring(String... routes) {
        ignored.addAll(List.of(routes));
        return this;
    }

    /** Makes {@link #routesBack()} cover annotated methods too. Samples and exceptions name them by name or action. */
    public RouterAssert includingAnnotated() {
        annotated = true;
        return this;
    }

    /**
     * Verifies that a link to each route leads back to that route and its values, with and without the optional
     * variables. The values are made up from the regexes. Where that is impossible, as with a resolver, the assertion
     * fails and asks for a sample:
     *
     * <pre>{@code
     * assertThat(router).withSample("users.show", Map.of("id", 7)).routesBack();
     * }</pre>
     */
    public RouterAssert routesBack() {
        RouterSnapshot snapshot = snapshot();
        AnnotatedRoundTripCheck methods = new AnnotatedRoundTripCheck(snapshot, samples, ignored);
        Predicate<String> ofTable = key -> !annotated || !methods.owns(key);
        List<String> failures = new ArrayList<>(new RoundTripCheck(
                        snapshot,
                        samples.stream()
                                .filter(sample -> ofTable.test(sample.route()))
                                .toList(),
                        ignored.stream().filter(ofTable).toList())
                .failures());
        if (annotated) {
            failures.addAll(methods.failures());
        }
        if (!failures.isEmpty()) {
            throw failure("Expected every route to route back, but%n%s", String.join("\n", failures));
        }
        return this;
    }

    /**
     * Verifies that the files that {@code lead.router.typed-links} names hold what an export would write now. Layout and
     * comments do not count, so the files may go through a formatter.
     *
     * @param environment the application's, which a test can have injected
     */
    public RouterAssert hasCurrentExports(Environment environment) {
        List<String> stale;
        try {
            stale = TypedLinks.exports(environment, snapshot()).stream()
                    .map(GeneratedFile::staleness)
                    .flatMap(reason -> reason.stream())
                    .toList();
        } catch (ProblemException problem) {
            throw failure("%s", problem.getMessage());
        }
        if (!stale.isEmpty()) {
            throw failure(
                    "%s%nRun the application with --lead.router.export to write the typed links again.",
                    String.join("\n", stale));
        }
        return this;
    }

    /**
     * Verifies that each request that worked when a lock file was written is still answered alike. A change that cannot be judged
     * fails too. With the system property {@code lead.router.update-lock}, this writes the file instead, which accepts a break; on a CI
     * server it then fails.
     */
    public RouterAssert keepsUrlsOf(Path lockFile) {
        try {
            new LockFile(lockFile).verify(snapshot(), System.getenv());
        } catch (ProblemException problem) {
            throw failure("%s", problem.getMessage());
        }
        return this;
    }

    /** As {@link #keepsUrlsOf(Path)}. A relative path starts at the working directory, in a build the module's. */
    public RouterAssert keepsUrlsOf(String lockFile) {
        return keepsUrlsOf(Path.of(lockFile));
    }

    /**
     * Verifies that Spring Security lets anonymous visitors reach these URLs and no others. Where a custom rule might let them in, the
     * URL must be named too.
     *
     * <pre>{@code
     * assertThat(router).isOpenOnlyAt("home", "posts.*", "GET /css/**", "Sessions::add");
     * }</pre>
     *
     * @param urls each a route's name, an action, a template or one of Spring's patterns, perhaps after methods such as {@code GET|POST}
     * @since 0.3.0
     */
    public RouterAssert isOpenOnlyAt(String... urls) {
        List<String> failures = OpenUrlCheck.failures(snapshot(), List.of(urls));
        if (!failures.isEmpty()) {
            throw failure(
                    "Expected just %s to be open to anonymous visitors, but%n%s",
                    List.of(urls), String.join("\n", failures));
        }
        return this;
    }

    private RouterSnapshot snapshot() {
        isNotNull();
        DefaultRouter router = DefaultRouter.behind(actual);
        if (router == null) {
            throw failure("%s is neither the auto-configured Router nor one from Router.of.", actual);
        }
        return router.snapshot();
    }
}

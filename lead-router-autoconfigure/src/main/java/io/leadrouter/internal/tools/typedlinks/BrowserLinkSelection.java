package io.leadrouter.internal.tools.typedlinks;

import io.leadrouter.internal.core.problem.ProblemException;
import io.leadrouter.internal.core.problem.SpellingHints;
import io.leadrouter.internal.core.table.RouteOptions;
import io.leadrouter.internal.core.table.TableRoute;
import io.leadrouter.internal.core.template.RouteTemplate;
import io.leadrouter.internal.router.TypedLinkSettings;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.springframework.util.PatternMatchUtils;

/**
 * The links that go to the browser.
 *
 * @param leftOut a sentence for each link that a scope or a pattern chose, but that only the server can write
 */
record BrowserLinkSelection(List<NamedLink> links, List<String> leftOut) {

    private static final String PROPERTY = TypedLinkSettings.PREFIX + ".browser";

    /** @throws ProblemException if an entry chooses nothing, or names a route that cannot go */
    static BrowserLinkSelection of(List<String> entries, List<NamedLink> all, TypeScriptRouteWriter script) {
        if (entries.isEmpty()) {
            throw new ProblemException(
                    "Anyone can read the routes that go to the browser, so none goes unasked. List names,"
                            + " scopes or patterns such as posts.* in " + PROPERTY + ".");
        }
        for (String entry : entries) {
            if (all.stream().noneMatch(link -> chooses(entry, link))) {
                List<String> known = all.stream()
                        .flatMap(link -> Stream.concat(Stream.of(link.name()), scopes(link)))
                        .toList();
                throw new ProblemException(PROPERTY + " has '" + entry + "', which matches no route name and no scope."
                        + SpellingHints.hint(entry, known));
            }
        }
        List<NamedLink> links = new ArrayList<>();
        List<String> leftOut = new ArrayList<>();
        for (NamedLink link : all) {
            if (entries.stream().anyMatch(entry -> chooses(entry, link))) {
                Optional<String> obstacle = link.routes().stream()
                        .flatMap(route ->
                                obstacle(route, link.annotated(), script).map(why -> route + ": " + why + ".").stream())
                        .findFirst();
                if (obstacle.isPresent() && entries.contains(link.name())) {
                    throw new ProblemException(
                            PROPERTY + " names a route that only the server can link to. " + obstacle.get());
                }
                obstacle.ifPresentOrElse(why -> leftOut.add("Left out " + why), () -> links.add(link));
            }
        }
        if (links.isEmpty()) {
            throw new ProblemException(
                    PROPERTY + " chooses only routes that the server must link to.\n" + String.join("\n", leftOut));
        }
        return new BrowserLinkSelection(links, leftOut);
    }

    private static boolean chooses(String entry, NamedLink link) {
        return PatternMatchUtils.simpleMatch(entry, link.name())
                || scopes(link).anyMatch(scope -> (scope + ".").startsWith(entry + "."));
    }

    private static Stream<String> scopes(NamedLink link) {
        return link.routes().stream().flatMap(route -> Stream.ofNullable(route.scope()));
    }

    private static Optional<String> obstacle(TableRoute route, boolean annotated, TypeScriptRouteWriter script) {
        RouteOptions options = route.options();
        if (options.signed()) {
            return Optional.of("it is signed");
        }
        // The module is committed and sent to each visitor. A host is no secret, and a link needs it.
        if (route.placeholders().uses().stream()
                .anyMatch(use -> use.field().matches("path|params|(defaults|where)\\b.*"))) {
            return Optional.of("a placeholder gives it a value from outside the class path");
        }
        if (!options.sealed().isEmpty()) {
            return Optional.of("it has sealed values");
        }
        if (annotated && options.converts()) {
            return Optional.of("its pattern has a {*variable}");
        }
        if (options.converts()) {
            return Optional.of("it has a " + (options.resolver() != null ? "resolver" : "codec"));
        }
        for (RouteTemplate.Slot slot : route.slots()) {
            if (slot.regex() != null && script.regex(slot.regex()).isEmpty()) {
                return Optional.of("the regex of " + slot.name() + " cannot be carried over to JavaScript");
            }
        }
        return Optional.empty();
    }
}

package io.leadrouter.fuzz;

import io.leadrouter.Link;
import io.leadrouter.RouteConfigurationException;
import io.leadrouter.RouteMatch;
import io.leadrouter.Router;
import io.leadrouter.internal.config.yaml.ShortFormParser;
import io.leadrouter.internal.core.problem.ProblemException;
import io.leadrouter.internal.core.problem.SourceLocation;
import io.leadrouter.internal.core.table.EntryKey;
import io.leadrouter.internal.core.url.DecodedPath;
import io.leadrouter.internal.core.url.RejectedUrlException;
import io.leadrouter.internal.core.url.RequestAddress;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * What must hold for any text at all. Jazzer calls this with inputs of its own making. The first line is a template or a
 * short form, and the second a URL.
 */
public final class Fuzzing {

    private Fuzzing() {}

    public static void fuzzerTestOneInput(byte[] bytes) {
        String[] lines = new String(bytes, StandardCharsets.UTF_8).split("\n", 2);
        check(lines[0], lines.length == 2 ? lines[1] : "/");
    }

    static void check(String text, String url) {
        decoder(url);
        shortForm(text);
        template(text, url);
    }

    /** A path that decodes comes back from its own encoding. */
    private static void decoder(String url) {
        try {
            RequestAddress address = RequestAddress.parse(url);
            if (address != null) {
                require(
                        address.path().equals(DecodedPath.parse(address.path().encoded())),
                        "re-encoding changes the path");
            }
        } catch (RejectedUrlException refused) {
            require(refused.status() == 400 || refused.status() == 414, "an odd status");
        }
    }

    private static void shortForm(String text) {
        try {
            require(
                    ShortFormParser.parse(text, new SourceLocation("fuzz", 1)).text(EntryKey.PATH) != null,
                    "an entry without a path");
        } catch (ProblemException refused) {
            require(!refused.getMessage().isBlank(), "an error without a cause");
        }
    }

    /** A template is refused, or a link to what it matches routes back. */
    private static void template(String text, String url) {
        Router router;
        try {
            router = Router.of(routes -> routes.bind(text).name("r"));
        } catch (RouteConfigurationException refused) {
            return;
        }
        Optional<Map<String, Object>> params = router.match("GET", url).map(RouteMatch::params);
        require(router.explain("GET", url).match().map(RouteMatch::params).equals(params), "explain disagrees");
        require(inCrowd(text).match("GET", url).map(RouteMatch::params).equals(params), "a crowd hides the route");
        params.map(router.links().to("r")::with)
                .filter(Link::isReachable)
                .ifPresent(link -> require(
                        router.match("GET", link.path()).map(RouteMatch::params).equals(params),
                        "the link does not route back"));
    }

    /** The route behind others of its shape, which need a host that no URL can have. */
    private static Router inCrowd(String text) {
        return Router.of(routes -> {
            IntStream.range(0, 5).forEach(i -> routes.bind(text).host("{noSuchHost:(?!)}"));
            routes.bind(text);
        });
    }

    private static void require(boolean condition, String otherwise) {
        if (!condition) {
            throw new AssertionError(otherwise);
        }
    }
}

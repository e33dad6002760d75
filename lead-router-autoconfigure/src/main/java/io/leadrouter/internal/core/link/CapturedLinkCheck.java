package io.leadrouter.internal.core.link;

import io.leadrouter.LinkException;
import io.leadrouter.LinkGenerator;
import io.leadrouter.internal.core.match.MatchResult;
import io.leadrouter.internal.core.match.RouteMatcher;
import io.leadrouter.internal.core.problem.Severity;
import io.leadrouter.internal.core.table.TableRoute;
import io.leadrouter.internal.core.url.RejectedUrlException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;

/** Notices links that an earlier route would take from their own. */
final class CapturedLinkCheck {

    private static final Log LOG = LogFactory.getLog(LinkGenerator.class);

    private final RouteMatcher matcher;
    private final BaseUrl baseUrl;
    private final Severity severity;
    private final Set<List<TableRoute>> reported = ConcurrentHashMap.newKeySet();

    CapturedLinkCheck(RouteMatcher matcher, BaseUrl baseUrl, Severity severity) {
        this.matcher = matcher;
        this.baseUrl = baseUrl;
        this.severity = severity;
    }

    /** The method that a link to the route is followed with. */
    static String methodOf(TableRoute route) {
        Set<String> methods = route.methods();
        return methods.isEmpty() || methods.contains("GET")
                ? "GET"
                : methods.iterator().next();
    }

    void check(BoundRoute link, @Nullable RequestContext request) {
        TableRoute captor = severity == Severity.IGNORE ? null : captor(link, request);
        if (captor == null) {
            return;
        }
        String message = "The link " + link.path() + " to " + link.route() + " is captured by the earlier route "
                + captor + ". Reorder the routes, or refuse such values with Link.isReachable().";
        if (severity == Severity.FAIL) {
            throw new LinkException(message);
        }
        if (reported.add(List.of(link.route(), captor))) {
            LOG.warn(message);
        }
    }

    /**
     * A browser accepts any media type, so {@code produces} does not keep it from an earlier route. Only at the same
     * template is that another form of the same page.
     */
    private static boolean standsAside(TableRoute earlier, TableRoute route) {
        return earlier.conditions().mayPassOnTo(route.conditions())
                && (!earlier.conditions().consumes().isEmpty()
                        || earlier.path().outline().equals(route.path().outline()));
    }

    /** The earlier route that takes the link to another action or other values, if there is one. */
    @Nullable
    TableRoute captor(BoundRoute link, @Nullable RequestContext request) {
        TableRoute route = link.route();
        List<TableRoute> asked = new ArrayList<>(0);
        try {
            MatchResult match = matcher.matchBefore(
                    route,
                    methodOf(route),
                    link.address(request == null ? null : request.scheme(), baseUrl.host(request)),
                    (earlier, written) -> !standsAside(earlier, route) && asked.add(earlier));
            return match == null || link.hasEffectOf(match.route(), match.written()) ? null : match.route();
        } catch (RejectedUrlException refused) {
            return asked.isEmpty() ? null : asked.get(asked.size() - 1);
        }
    }
}

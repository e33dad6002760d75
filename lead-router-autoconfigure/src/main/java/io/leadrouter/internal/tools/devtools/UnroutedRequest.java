package io.leadrouter.internal.tools.devtools;

import io.leadrouter.Explanation;
import io.leadrouter.internal.core.endpoint.RequestExplainer;
import io.leadrouter.internal.core.match.MatchReport;
import io.leadrouter.internal.core.table.TableRoute;
import io.leadrouter.internal.core.url.DecodedPath;
import io.leadrouter.internal.core.url.RejectedUrlException;
import io.leadrouter.internal.mvc.request.ServletRequests;
import io.leadrouter.internal.router.DefaultRouter;
import io.leadrouter.internal.router.RouterSnapshot;
import jakarta.servlet.http.HttpServletRequest;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.http.server.RequestPath;
import org.springframework.util.StringUtils;

/**
 * A request that got a 404, taken apart as the router sees it.
 *
 * @param prefix the context path and the servlet path
 * @param basePath empty if there is none, or if the request lies outside it
 * @param path what templates are compared with
 */
record UnroutedRequest(
        String method, String prefix, String basePath, String path, String verdict, List<Explanation.NearMiss> near) {

    static UnroutedRequest of(HttpServletRequest request, DefaultRouter router) {
        RequestPath parsed = ServletRequests.parsed(request);
        String method = request.getMethod();
        String within = parsed.pathWithinApplication().value();
        String prefix = parsed.value().substring(0, ServletRequests.prefixLength(parsed));
        String origin = request.getScheme() + "://" + request.getServerName();
        String basePath = router.snapshot().baseUrl().prefixes().basePath();

        DecodedPath decoded = decode(within);
        DecodedPath below = decoded == null ? null : decoded.after(basePath);
        boolean inside = below != null && !basePath.isEmpty();
        String path = below != null && inside ? below.encoded() : within;
        RouterSnapshot snapshot = router.snapshot();
        RequestExplainer explainer = snapshot.explainer();
        String query = request.getQueryString() == null ? "" : "?" + request.getQueryString();
        if (decoded != null && below == null) {
            String verdict = "The path is outside the base-path " + basePath + ", so no route was tried."
                    + explainer
                            .explain(
                                    method,
                                    origin + snapshot.baseUrl().prefixes().withBasePath(within) + query,
                                    origin + path + query)
                            .answeredBy()
                            .filter(match -> match.route() instanceof TableRoute)
                            .map(match -> " " + prefix
                                    + snapshot.baseUrl().prefixes().withBasePath(within) + " would reach "
                                    + match.route() + ".")
                            .orElse("");
            return new UnroutedRequest(
                    method,
                    prefix,
                    "",
                    path,
                    verdict,
                    explainer.explain(method, origin + within + query, null).annotatedNearMisses());
        }
        MatchReport explanation = explainer.explain(method, origin + within + query, origin + path + query);
        String outcome = explanation.outcome();
        String verdict = StringUtils.capitalize(outcome) + (outcome.endsWith(".") ? "" : ".");
        return new UnroutedRequest(
                method,
                prefix,
                inside ? basePath : "",
                path,
                verdict,
                Stream.concat(explanation.nearMisses().stream(), explanation.annotatedNearMisses().stream())
                        .toList());
    }

    private static @Nullable DecodedPath decode(String path) {
        try {
            return DecodedPath.parse(path);
        } catch (RejectedUrlException explainedLater) {
            return null;
        }
    }
}

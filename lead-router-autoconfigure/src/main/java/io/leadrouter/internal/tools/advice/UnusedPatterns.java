package io.leadrouter.internal.tools.advice;

import io.leadrouter.internal.core.endpoint.Endpoint;
import io.leadrouter.internal.core.endpoint.Endpoints;
import io.leadrouter.internal.core.endpoint.ExampleRequest;
import io.leadrouter.internal.core.problem.ProblemCollector;
import io.leadrouter.internal.core.problem.SourceLocation;
import io.leadrouter.internal.core.table.HttpMethods;
import io.leadrouter.internal.core.table.RouteConditions;
import io.leadrouter.internal.core.url.DecodedPath;
import io.leadrouter.internal.core.url.RequestAddress;
import io.leadrouter.internal.inspect.access.Access;
import io.leadrouter.internal.inspect.access.AccessTable;
import io.leadrouter.internal.inspect.access.ApplicationAccess;
import io.leadrouter.internal.inspect.access.RulePattern;
import io.leadrouter.internal.inspect.access.SecurityUrls;
import io.leadrouter.internal.inspect.access.UrlAccess;
import io.leadrouter.internal.inspect.analysis.SampleAddresses;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiPredicate;
import org.springframework.context.ApplicationContext;

/** Finds the patterns of restricting rules and of interceptors that fit nothing, as happens when their pages are renamed. */
final class UnusedPatterns {
    private UnusedPatterns() {}

    /** @param passedOver the patterns that are known to fit nothing here */
    static void report(
            ApplicationContext context,
            ApplicationAccess application,
            Endpoints endpoints,
            AccessTable table,
            List<String> passedOver,
            ProblemCollector problems) {
        Set<String> used = new HashSet<>(passedOver);
        for (UrlAccess url : table.all()) {
            url.patterns()
                    .forEach(pattern ->
                            used.addAll(List.of(pattern.text(), application.servletPath() + pattern.text())));
        }
        BiPredicate<String, DecodedPath> answeredByFilter =
                application.isSecured() ? SecurityUrls.answered(context) : (method, path) -> false;
        for (RulePattern pattern : application.patterns()) {
            if (!used.add(pattern.text())) {
                continue;
            }
            DecodedPath sample = new SampleAddresses()
                    .of(pattern.path(), RouteConditions.NONE)
                    .path();
            RequestAddress address = new RequestAddress(
                    null, null, Objects.requireNonNullElse(sample.after(application.servletPath()), sample));
            // A folder with a prefix of its own may get its files later.
            if (endpoints.at(address).stream()
                            .anyMatch(endpoint -> endpoint.kind() == Endpoint.Kind.STATIC_FILES
                                    && !endpoint.pattern().equals("/**"))
                    || HttpMethods.OF_FORMS.stream().anyMatch(method -> answeredByFilter.test(method, sample))) {
                continue;
            }
            HttpMethods.OF_FORMS.stream()
                    .map(method -> new ExampleRequest(method, address, Map.of()))
                    .map(request -> application.demandedByPath(request, application.accessOf(null, request)))
                    .filter(access -> !access.equals(Access.ANYONE))
                    .findFirst()
                    .ifPresent(
                            access -> problems.add(
                                    new SourceLocation("lead.router.checks.access", 0),
                                    "The pattern " + pattern.text() + " demands '" + access
                                            + "', but matches nothing that the application serves. If its pages have moved, they are no longer guarded.\nCorrect or remove it, or add it to lead.router.checks.access-exceptions."));
        }
    }
}

package io.leadrouter.internal.inspect.guards;

import io.leadrouter.internal.core.endpoint.Endpoint;
import io.leadrouter.internal.core.endpoint.RouteGuards;
import io.leadrouter.internal.core.link.LinkContext;
import io.leadrouter.internal.core.problem.ProblemCollector;
import io.leadrouter.internal.core.problem.Severity;
import io.leadrouter.internal.core.table.ActionMethod;
import io.leadrouter.internal.core.table.RouteTable;
import io.leadrouter.internal.core.table.TableRoute;
import io.leadrouter.internal.inspect.access.ApplicationAccess;
import io.leadrouter.internal.inspect.access.RulePattern;
import io.leadrouter.internal.inspect.inputs.ActionInputReader;
import io.leadrouter.internal.router.TableCheck;
import io.leadrouter.internal.router.TableCheckContext;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.springframework.context.ApplicationContext;

/**
 * Stops an application whose action can be reached around its guards. It asks only about the routes that can have such a hole,
 * so a plain table costs it one pass.
 *
 * @param annotations gives what the mapping annotations of an action say
 * @param unproved what to do about a hole that a custom rule may close
 * @param exceptions the names, actions or templates of the endpoints to pass over
 */
public record GuardCheck(
        ApplicationContext context,
        LinkContext links,
        Function<ActionMethod, List<Endpoint>> annotations,
        Severity unproved,
        List<String> exceptions) {
    /** Reports each guarded route whose action still answers at its annotation. */
    public void checkAnnotations(RouteTable table, ProblemCollector problems) {
        for (TableRoute route : table.routes()) {
            ActionMethod action = route.actionMethod();
            if (action == null
                    || (route.options().middleware().isEmpty()
                            && !route.options().needsKeys())
                    || table.takesOver(action)) {
                continue;
            }
            Endpoint guarded = Endpoint.of(route, "");
            List<Endpoint> open = annotations.apply(action);
            if (!open.isEmpty() && exceptions.stream().noneMatch(guarded::isCalled)) {
                problems.add(
                        route.place(),
                        "The action of the route " + route + " also answers through its annotation, at "
                                + open.stream()
                                        .map(endpoint -> (String.join(
                                                                "|",
                                                                endpoint.route().methods()) + " " + endpoint.pattern())
                                                .strip())
                                        .collect(Collectors.joining(" and "))
                                + ", without " + RouteGuards.of(route)
                                + ".\nSet takes-over: true on the route, or remove the annotation. "
                                + Gap.exception(guarded));
            }
        }
    }

    /** Reports each page that a rule or an interceptor covers at one of its URLs, or at an old one, and not at another. */
    public void checkPaths(TableCheckContext next, ProblemCollector problems) {
        String locale = links.argumentBinding().localeParameter();
        if (!next.complete()
                || next.table().routes().stream()
                        .noneMatch(route -> SpellingGaps.mayHave(route, locale) || RenameGaps.mayHave(route))) {
            return;
        }
        ApplicationAccess application = new ApplicationAccess(context);
        if (!application.guardsByPath()) {
            return;
        }
        Urls urls = new Urls(application, next.endpoints().get(), links);
        ActionInputReader inputs = new ActionInputReader(context, links);
        // AccessCheck warns of what is uneven among a route's own URLs.
        List<RulePattern> patterns = application.patterns();
        Predicate<Gap> proved = gap -> gap.isProved()
                && patterns.stream().noneMatch(pattern -> gap.isOpenedBy(pattern, application.servletPath()));
        List<Gap> gaps = new ArrayList<>(
                new SpellingGaps(urls, inputs).find().stream().filter(proved).toList());
        gaps.addAll(new RenameGaps(urls, next, inputs).find(annotations));
        gaps.removeIf(gap -> gap.isExceptedBy(exceptions));
        Set<Endpoint> reported = new HashSet<>();
        report(gaps.stream().filter(proved), reported, problems);
        TableCheck doubtful = (table, found) -> report(gaps.stream(), reported, found);
        doubtful.at(unproved).check(next, problems);
    }

    private static void report(Stream<Gap> gaps, Set<Endpoint> reported, ProblemCollector problems) {
        gaps.filter(gap -> reported.add(gap.open().endpoint())).forEach(gap -> {
            Endpoint declared = gap.open().endpoint().kind() == Endpoint.Kind.ROUTE
                    ? gap.open().endpoint()
                    : gap.guarded().endpoint();
            problems.add(declared.route().place(), gap.describe());
        });
    }
}

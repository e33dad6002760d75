package io.leadrouter.it.twin;

import jakarta.servlet.DispatcherType;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.springframework.boot.SpringBootVersion;
import org.springframework.core.io.ClassPathResource;
import org.springframework.http.server.PathContainer;

/** The ways in which a route may differ from its annotated twin. Each is a row of docs/reference/adopting.md. */
final class Differences {

    private final Setup setup;

    Differences(Setup setup) {
        this.setup = setup;
    }

    /** Whether the answers are the same, once the small differences are made to the annotated one. */
    boolean agree(Exchange exchange) {
        Answer annotated = comparable(exchange, exchange.annotated());
        Answer routed = comparable(exchange, exchange.routed());
        return Stream.of(
                        annotated,
                        allowCountsRoutesForAnyMethod(exchange, annotated),
                        pathVariableWinsInAnObject(exchange, annotated))
                .flatMap(answer -> Stream.of(answer, allowHasHeadAndOptions(answer)))
                .anyMatch(routed::equals);
    }

    private static Answer comparable(Exchange exchange, Answer answer) {
        return optionsHasOnlyAllow(exchange, restHasNoLeadingSlash(answer));
    }

    /** Whether the twins are meant to part ways at this request, so that the annotated answer says no more. */
    boolean partWays(Exchange exchange) {
        if (exchange.routedRanWhatAGuardRefused()) {
            return false;
        }
        return defaultViewIsTheActions(exchange)
                || malformedFormGetsTheErrorPage(exchange)
                || trailingSlashRedirects(exchange)
                || crossOriginStaysInItsServlet(exchange)
                || exchange.lookups().stream()
                        .anyMatch(lookup -> firstDeclaredWins(exchange, lookup)
                                || firstOfThePreferredFormsWins(exchange, lookup)
                                || anyMediaTypeGetsTheFirstDeclared(exchange, lookup)
                                || signatureIsCheckedFirst(exchange, lookup)
                                || othersAnswerFirst(exchange, lookup)
                                || welcomePageAnswersFirst(exchange, lookup)
                                || asyncResultStaysWithItsRoute(exchange, lookup)
                                || emptyAndDotSegmentsMatchNothing(exchange, lookup)
                                || rootHasOneSpelling(exchange, lookup)
                                || restPatternHoldsForRefusals(exchange, lookup)
                                || errorPageFallsBackToGet(exchange, lookup)
                                || springChoosesByChance(lookup));
    }

    /** Not a difference of the router's: Spring gives such a preflight to whichever method its hash map lists first. */
    private static boolean springChoosesByChance(Lookup lookup) {
        return lookup.tiedPreflight() && lookup.fitting().stream().noneMatch(Endpoint::inTable);
    }

    /** {@code /files/{*rest}}: the value has no leading slash. */
    private static Answer restHasNoLeadingSlash(Answer answer) {
        return answer.withCalls(answer.calls().stream()
                .map(call -> new Journal.Call(
                        call.action(), call.dispatch(), withoutLeadingSlash(call.variables()), call.arguments()))
                .toList());
    }

    static Map<String, String> withoutLeadingSlash(Map<String, String> variables) {
        Map<String, String> changed = new TreeMap<>(variables);
        changed.computeIfPresent("rest", (name, value) -> value.matches("/?") ? null : value.replaceFirst("^/", ""));
        return changed;
    }

    /** A parameter with the name of a path variable, for a bound object: the variable wins. */
    private static Answer pathVariableWinsInAnObject(Exchange exchange, Answer annotated) {
        if (exchange.lookups().stream().noneMatch(Lookup::reachesTable)) {
            return annotated;
        }
        return annotated.withCalls(annotated.calls().stream()
                .map(call -> call.variables().containsKey("a")
                        ? new Journal.Call(
                                call.action(),
                                call.dispatch(),
                                call.variables(),
                                call.arguments()
                                        .replaceFirst(
                                                "(?s)Search\\[a=.*, q=",
                                                Matcher.quoteReplacement("Search[a="
                                                        + call.variables().get("a") + ", q=")))
                        : call)
                .toList());
    }

    /** {@code Allow} of a 405: also HEAD and OPTIONS. */
    private static Answer allowHasHeadAndOptions(Answer annotated) {
        Set<String> allowed = annotated.allowed();
        allowed.addAll(allowed.contains("GET") ? List.of("HEAD", "OPTIONS") : List.of("OPTIONS"));
        return annotated.allowing(allowed);
    }

    /** {@code Allow} of OPTIONS, where one mapping takes any method: all methods. */
    private Answer allowCountsRoutesForAnyMethod(Exchange exchange, Answer annotated) {
        boolean anyMethod = exchange.lookups().stream()
                .anyMatch(lookup -> lookup.path().equals("/error")
                        || setup.table().at(lookup.path()).stream()
                                .anyMatch(endpoint -> endpoint.methods().isEmpty()));
        return anyMethod && exchange.request().method().equals("OPTIONS")
                ? annotated.allowing(List.of("GET", "HEAD", "POST", "PUT", "PATCH", "DELETE", "OPTIONS"))
                : annotated;
    }

    /** OPTIONS: only {@code Allow}. */
    private static Answer optionsHasOnlyAllow(Exchange exchange, Answer answer) {
        return exchange.request().method().equals("OPTIONS") ? answer.without("accept-patch", "accept-query") : answer;
    }

    /** A POST form at a path with a PUT, PATCH or DELETE route: may have {@code _method}, unless it is cross-site. */
    boolean looksForHiddenMethod(Lookup post, boolean crossSite) {
        return !crossSite
                && setup.table().at(post.path()).stream()
                        .filter(Endpoint::inTable)
                        .flatMap(route -> route.methods().stream())
                        .anyMatch(method -> method.matches("PUT|PATCH|DELETE"));
    }

    /** {@code _method} in such a form: applies if the changed request reaches a route. */
    static boolean hiddenMethodApplies(Lookup changed) {
        return changed.chosen().isPresent() && changed.fitting().stream().allMatch(Endpoint::inTable);
    }

    /** A malformed form or query at such a path: refused too, but with the application's error page, or by a guard. */
    private boolean malformedFormGetsTheErrorPage(Exchange exchange) {
        return exchange.request().method().equals("POST")
                && (exchange.request().target() + exchange.request().body())
                        .matches("(?s).*(%zz|%ff|q=%($|q|_)|\\?=1&&).*")
                && !exchange.lookups().isEmpty()
                && looksForHiddenMethod(exchange.lookups().get(0), false)
                && exchange.annotated().status() >= 400
                && (exchange.routed().status() == exchange.annotated().status()
                        || (exchange.routed().stoppedByGuard()
                                && exchange.routed().calls().isEmpty()));
    }

    /** A signed route's 403: comes before interceptors and CORS. */
    private static boolean signatureIsCheckedFirst(Exchange exchange, Lookup lookup) {
        return lookup.unsigned() && exchange.routedRanOnly(List.of());
    }

    /** A request that accepts anything, and several {@code produces} at one path: the first declared. */
    private static boolean anyMediaTypeGetsTheFirstDeclared(Exchange exchange, Lookup lookup) {
        return acceptsAnything(exchange)
                && lookup.reachesTable()
                && !lookup.chosen().get().equals(lookup.fitting().get(0))
                && exchange.routedRanOnly(lookup.fitting().subList(0, 1));
    }

    private static boolean acceptsAnything(Exchange exchange) {
        return exchange.request().headers().stream()
                .noneMatch(header -> header.startsWith("Accept:") && !header.equals("Accept: */*"));
    }

    /** Default view: from the action, not from the URL. */
    private static boolean defaultViewIsTheActions(Exchange exchange) {
        return exchange.annotated().ran("nameless")
                && exchange.routed().ran("nameless")
                && exchange.routedRanOnly(List.of());
    }

    /**
     * {@code /posts/} for {@code /posts}, or {@code /posts/;a} for {@code /posts/}: a 308, unless an interceptor or
     * CORS refuses the request first.
     */
    private boolean trailingSlashRedirects(Exchange exchange) {
        if (exchange.lookups().isEmpty()
                || !setup.surroundings().trailingSlash().equals("redirect")) {
            return false;
        }
        Lookup lookup = exchange.lookups().get(0);
        Answer routed = exchange.routed();
        String other = lookup.path().matches(".*/;[^/]*")
                ? lookup.path().replaceFirst(";[^/]*$", "")
                : lookup.path().endsWith("/") ? lookup.path().replaceFirst("/$", "") : lookup.path() + "/";
        return lookup.fitting().isEmpty()
                && setup.table().at(other).stream().anyMatch(Endpoint::inTable)
                && routed.calls().isEmpty()
                && (routed.status() == 308
                        || routed.status() == exchange.annotated().status());
    }

    /** Two patterns fit: the first declared wins, not the more specific. */
    private static boolean firstDeclaredWins(Exchange exchange, Lookup lookup) {
        if (lookup.chosen().isEmpty() || !lookup.fitting().stream().allMatch(Endpoint::inTable)) {
            return false;
        }
        Endpoint first = lookup.fitting().stream()
                .filter(endpoint ->
                        lookup.method().equals("HEAD") && endpoint.methods().contains("HEAD"))
                .findFirst()
                .orElse(lookup.fitting().get(0));
        List<Endpoint> winners = first.produces().isEmpty()
                ? List.of(first)
                : lookup.fitting().stream().filter(first::differsOnlyByProduces).toList();
        return (lookup.undecided() || !winners.contains(lookup.chosen().get())) && exchange.routedRanOnly(winners);
    }

    /** Two patterns fit, and the first has {@code produces}: the preferred media type wins, and then the first declared. */
    private static boolean firstOfThePreferredFormsWins(Exchange exchange, Lookup lookup) {
        return !acceptsAnything(exchange)
                && lookup.reachesTable()
                && lookup.fitting().stream().allMatch(Endpoint::inTable)
                && lookup.preferredForm().isPresent()
                && (lookup.undecided() || !lookup.preferredForm().equals(lookup.chosen()))
                && exchange.routedRanOnly(List.of(lookup.preferredForm().get()))
                && !exchange.routedPassedAGuard();
    }

    /** Who answers: annotated controllers come before any route, and static files before one with a variable. */
    private boolean othersAnswerFirst(Exchange exchange, Lookup lookup) {
        List<Endpoint> annotated = lookup.fitting().stream()
                .filter(endpoint -> !endpoint.inTable())
                .toList();
        boolean routeFits = annotated.size() < lookup.fitting().size();
        if (!annotated.isEmpty() || lookup.path().equals("/error")) {
            return routeFits && (lookup.reachesTable() || lookup.undecided()) && exchange.routedRanOnly(annotated);
        }
        return setup.table().at(lookup.path()).stream().anyMatch(Endpoint::inTable)
                && (lookup.path().equals("/") || isStaticFile(lookup.path()))
                && lookup.fitting().stream()
                        .noneMatch(route -> route.template().patterns().contains(lookup.path()))
                && exchange.routedRanOnly(List.of());
    }

    /** A static file at a path that only other methods or media types have: the welcome page, which is a forward. */
    private boolean welcomePageAnswersFirst(Exchange exchange, Lookup lookup) {
        return lookup.path().equals("/")
                && lookup.method().matches("GET|HEAD")
                && lookup.fitting().isEmpty()
                && setup.table().at("/").stream().anyMatch(Endpoint::inTable)
                && List.of(405, 406).contains(exchange.annotated().status())
                && exchange.routed().calls().stream()
                        .filter(call -> !exchange.annotated().ran(call.action()))
                        .limit(1)
                        .anyMatch(call -> call.dispatch() == DispatcherType.FORWARD)
                // The forward is relative, so from an error page it starts at the URL that failed.
                && exchange.routedRanOnly(setup.table()
                        .at((lookup.dispatch() == DispatcherType.ERROR
                                        ? exchange.lookups().get(0)
                                        : lookup)
                                .path()
                                .replaceFirst("[^/]*$", "index.html")));
    }

    /** An asynchronous result on Jetty, behind {@code X-Forwarded-Prefix}: no route is looked up at the prefixed path. */
    private boolean asyncResultStaysWithItsRoute(Exchange exchange, Lookup lookup) {
        Lookup first = exchange.lookups().get(0);
        List<Journal.Call> annotated =
                restHasNoLeadingSlash(exchange.annotated()).calls();
        List<Journal.Call> routed = restHasNoLeadingSlash(exchange.routed()).calls();
        return setup.surroundings().container() == Surroundings.Container.JETTY
                && lookup.dispatch() == DispatcherType.ASYNC
                && exchange.request().headers().stream()
                        .filter(header -> header.startsWith("X-Forwarded-Prefix: "))
                        .anyMatch(header -> lookup.path().equals(header.split(" ", 2)[1] + first.path()))
                && !annotated.isEmpty()
                && annotated.get(0).action().startsWith("later")
                && routed.indexOf(annotated.get(0)) == 0
                && (first.reachesTable()
                        || setup.table().at(lookup.path()).stream().anyMatch(Endpoint::inTable))
                && !exchange.routedPassedAGuard();
    }

    private static boolean isStaticFile(String path) {
        return PathContainer.parsePath(path).elements().stream()
                .map(element -> element instanceof PathContainer.PathSegment segment ? segment.valueToMatch() : "/")
                .collect(Collectors.collectingAndThen(Collectors.joining("", "static", ""), ClassPathResource::new))
                .isReadable();
    }

    /** Spring Security 6 and a request that gets a 405, 406 or 415: a rule's {@code {*rest}} keeps its meaning. */
    private boolean restPatternHoldsForRefusals(Exchange exchange, Lookup lookup) {
        return SpringBootVersion.getVersion().startsWith("3.")
                && lookup.fitting().isEmpty()
                && setup.table().at(lookup.path()).stream().anyMatch(Endpoint::inTable)
                && setup.chains().stream()
                        .flatMap(Chain::selectors)
                        .filter(selector -> selector.form() == Chain.Form.STRING || selector.form() == Chain.Form.MVC)
                        .anyMatch(selector -> selector.pattern().contains("{*"))
                && exchange.routedRanOnly(List.of());
    }

    /** Spring Security's {@code cors()} and a request for another servlet: the action's {@code @CrossOrigin} does not count. */
    private boolean crossOriginStaysInItsServlet(Exchange exchange) {
        String start = setup.surroundings().contextPath() + SecondServletConfiguration.PATH;
        String target = exchange.request().target();
        List<Endpoint> atPath = target.startsWith(start)
                ? setup.table().at(target.substring(start.length()).split("\\?", 2)[0])
                : List.of();
        return exchange.request().headers().stream().anyMatch(header -> header.startsWith("Origin:"))
                && setup.surroundings().secondServlet() != Surroundings.SecondServlet.PARENTS_MAPPINGS
                && setup.chains().stream().anyMatch(Chain::cors)
                && atPath.stream().anyMatch(Endpoint::inTable)
                && atPath.stream().anyMatch(endpoint -> endpoint.action().startsWith("shared"))
                && exchange.routedRanOnly(List.of());
    }

    /** {@code //}, {@code .} or {@code ..} in the path: no route matches, not even through a variable. */
    private boolean emptyAndDotSegmentsMatchNothing(Exchange exchange, Lookup lookup) {
        return lookup.path().replaceAll(";[^/]*", "").replace("%2e", ".").matches(".*(//|/\\.\\.?(/|$)).*")
                && setup.table().at(lookup.path()).stream().anyMatch(Endpoint::inTable)
                && exchange.routedRanOnly(lookup.fitting().stream()
                        .filter(endpoint -> !endpoint.inTable())
                        .toList());
    }

    /** The bare servlet path, or {@code base-path} with a slash: does not match a rest at the root. */
    private boolean rootHasOneSpelling(Exchange exchange, Lookup lookup) {
        String base = setup.table().basePath();
        return lookup.path().replaceFirst(";[^/]*$", "").equals(base.isEmpty() ? "" : base + "/")
                && setup.table().at(lookup.path()).stream().anyMatch(Endpoint::inTable)
                && exchange.routedRanOnly(List.of());
    }

    /** An error page that is mapped for GET: shown whatever method failed. */
    private boolean errorPageFallsBackToGet(Exchange exchange, Lookup lookup) {
        return lookup.dispatch() == DispatcherType.ERROR
                && (lookup.fitting().isEmpty() || lookup.method().equals("OPTIONS"))
                && !lookup.method().equals("GET")
                && setup.table().at(lookup.path()).stream()
                        .anyMatch(route -> route.inTable() && route.methods().contains("GET"))
                && exchange.routedRanOnly(List.of());
    }
}

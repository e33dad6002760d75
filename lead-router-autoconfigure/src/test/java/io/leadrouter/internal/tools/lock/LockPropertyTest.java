package io.leadrouter.internal.tools.lock;

import static org.assertj.core.api.Assertions.assertThat;

import dk.brics.automaton.Automaton;
import io.leadrouter.LinkException;
import io.leadrouter.RouteConfigurationException;
import io.leadrouter.RouteMatch;
import io.leadrouter.RouteSpec;
import io.leadrouter.Router;
import io.leadrouter.internal.core.link.DefaultLink;
import io.leadrouter.internal.core.table.TableRoute;
import io.leadrouter.internal.core.template.RouteTemplate;
import io.leadrouter.internal.core.template.TemplatePart;
import io.leadrouter.internal.core.url.DecodedPath;
import io.leadrouter.internal.core.url.PercentEncoding;
import io.leadrouter.internal.core.url.QueryString;
import io.leadrouter.internal.core.url.RequestAddress;
import io.leadrouter.internal.inspect.analysis.TemplateAutomata;
import io.leadrouter.internal.inspect.analysis.VariableAutomaton;
import io.leadrouter.support.RandomRoutes;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** Holds the comparison to the real matcher and the real link generator, on random tables with one random change. */
class LockPropertyTest {

    private static final List<String> METHODS = List.of("GET", "POST", "PUT", "HEAD");

    /** @param redirects whether it redirects to the route of its action, in place of running that */
    private record Entry(RandomRoutes.Row row, int action, boolean redirects) {}

    /** @param first the target that has the URL itself */
    private record Outcome(String first, String action, Map<String, Object> values) {
        static final Outcome NOBODY = new Outcome("nobody", null, Map.of());
    }

    @Property(tries = 150, seed = "17")
    void eachExampleDiffersAndNoDifferenceGoesUnreported(@ForAll long seed) {
        RandomRoutes random = new RandomRoutes(seed);
        List<Entry> old = IntStream.range(0, 4)
                .mapToObj(i -> new Entry(random.row(), i, false))
                .toList();
        check(old, change(old, random), random);
    }

    /** These are compared segment by segment, and the routes that move together are rivals of each other's redirects. */
    @Property(tries = 150, seed = "19")
    void theSameHoldsWhenPlainRoutesMoveBelowOnePrefix(@ForAll long seed) {
        RandomRoutes random = new RandomRoutes(seed);
        List<Entry> old = IntStream.range(0, 3)
                .mapToObj(i -> new Entry(random.plainRow(), i, false))
                .toList();
        List<Entry> changed = new ArrayList<>();
        for (Entry entry : old) {
            RandomRoutes.Row row = random.pick(List.of(entry.row(), entry.row(), edit(entry.row(), random)));
            changed.add(new Entry(below("/n/n/n", row), entry.action(), false));
        }
        changed.add(random.pick(List.of(0, 1, 3)), new Entry(below("/n/n/n", random.plainRow()), 3, false));
        old.forEach(entry -> changed.add(new Entry(entry.row(), entry.action(), true)));
        check(old, changed, random);
    }

    private static void check(List<Entry> old, List<Entry> changed, RandomRoutes random) {
        Router before = router(old);
        Router after = router(changed);
        Assume.that(before != null && after != null);

        LockReport report = Locks.compare(Locks.text(before), after);

        String context = "%n%s%n%s%n%s".formatted(Locks.text(before), Locks.text(after), report);
        for (Finding finding : report.findings) {
            String[] request = finding.subject().split(" ", 2);
            // Router.match names the route that takes any method for OPTIONS, although the server does not run it.
            if (finding.level() == Finding.Level.BROKEN && !request[0].equals("OPTIONS")) {
                Outcome was = outcome(before, request[0], request[1]);
                Outcome is = outcome(after, request[0], request[1]);
                assertThat(was.action() != null
                                && !(was.action().equals(is.action())
                                        && is.values()
                                                .entrySet()
                                                .containsAll(was.values().entrySet())))
                        .as("%s gives %s and %s%s", finding.subject(), was, is, context)
                        .isTrue();
            }
        }
        for (int i = 0; i < 300; i++) {
            String method = random.pick(METHODS);
            String url = i % 3 == 0 ? random.url() : link(before, random);
            Outcome was = before.match(method, url).isPresent() ? outcome(before, method, url) : Outcome.NOBODY;
            Outcome is = outcome(after, method, url);
            if (isBroken(was, is) && !(is.first().startsWith("redirect") && holdsWhatNoLinkCan(url, was))) {
                assertThat(report.findings)
                        .as("%s %s went from %s to %s%s", method, url, was, is, context)
                        .anyMatch(finding -> finding.level() != Finding.Level.NOTE
                                && finding.details().get(0).contains(was.first())
                                && (finding.details().get(1).contains(is.first())
                                        || after.match(method, url).isEmpty()));
            }
        }
    }

    @Property(tries = 100, seed = "18")
    void aVariablesAutomatonReadsAsTheMatcherDoes(@ForAll long seed) {
        RandomRoutes random = new RandomRoutes(seed);
        Router router = router(List.of(new Entry(random.row(), 0, false)));
        Assume.that(router != null);
        RouteTemplate template = ((TableRoute) router.routes().get(0)).path();
        Assume.that(TemplateAutomata.isExact(template) && !template.slots().isEmpty());
        int slot =
                random.pick(IntStream.range(0, template.slots().size()).boxed().toList());
        VariableAutomaton variable = new VariableAutomaton(
                new TemplateAutomata(), template, template.slots().get(slot).name());
        Map<String, Automaton> having = Stream.of("a", "b", "1", "12", "ab", "a.b")
                .collect(Collectors.toMap(value -> value, value -> variable.having(Automaton.makeString(value))));
        for (int i = 0; i < 100; i++) {
            RequestAddress address = RequestAddress.parse(i % 2 == 0 ? random.url() : link(router, random));
            if (address != null) {
                Object[] values = template.read(address.path());
                List<String> read =
                        values == null || values[slot] == null ? List.of() : ParameterValues.texts(values[slot]);
                having.forEach((value, paths) -> assertThat(paths.run(TemplateAutomata.word(address.path())))
                        .as("%s reads %s from %s", template, read, address.path())
                        .isEqualTo(read.contains(value)));
            }
        }
    }

    private static List<Entry> change(List<Entry> old, RandomRoutes random) {
        List<Entry> entries = new ArrayList<>(old);
        int at = random.pick(List.of(0, 1, 2, 3));
        RandomRoutes.Row row = old.get(at).row();
        switch (random.pick(List.of("swap", "insert", "replace", "edit", "edit", "move", "move", "move and edit"))) {
            case "swap" -> Collections.swap(entries, at, (at + 1) % 4);
            case "insert" -> entries.add(at, new Entry(random.row(), 4, false));
            case "replace" -> entries.set(at, new Entry(random.row(), at, false));
            case "edit" -> entries.set(at, new Entry(edit(row, random), at, false));
            case "move" -> move(entries, at, row, random);
            default -> move(entries, at, edit(row, random), random);
        }
        return entries;
    }

    private static void move(List<Entry> entries, int at, RandomRoutes.Row to, RandomRoutes random) {
        entries.set(at, new Entry(entries.get(at).row(), at, true));
        entries.add(
                random.pick(List.of(0, 2, 4)), new Entry(below(random.pick(List.of("/n/n/n/n", "/a")), to), at, false));
    }

    private static RandomRoutes.Row below(String prefix, RandomRoutes.Row row) {
        return new RandomRoutes.Row(prefix + row.template(), row.methods(), row.host(), row.defaults());
    }

    private static RandomRoutes.Row edit(RandomRoutes.Row row, RandomRoutes random) {
        String template = row.template();
        String edited = random.pick(List.of(
                template.replaceFirst(":[^{}]*}", "}"),
                template.replaceFirst("(\\{v\\d)}", "$1:[a-z.]+}"),
                template.replaceFirst("(\\{v\\d)}", "$1:.+}"),
                template.replace("v0", "#").replace("v1", "v0").replace("#", "v1"),
                template.replace("{v", "{w"),
                template + "[.{extra}]",
                "[/{extra}]" + template));
        return new RandomRoutes.Row(
                edited,
                row.methods(),
                row.host(),
                random.pick(List.of(row.defaults(), row.defaults(), Map.of("v0", "b"))));
    }

    /** Null for a table that the router refuses. */
    private static Router router(List<Entry> entries) {
        try {
            return Router.of(routes -> entries.forEach(entry -> {
                RandomRoutes.Row row = entry.row();
                RouteSpec route = routes.bind(row.template())
                        .methods(row.methods().toArray(String[]::new))
                        .defaults(row.defaults());
                Optional.ofNullable(row.host()).ifPresent(route::host);
                if (entry.redirects()) {
                    route.redirect("c.a" + entry.action()).status(308);
                } else {
                    route.to("C::a" + entry.action());
                }
            }));
        } catch (RouteConfigurationException refused) {
            return null;
        }
    }

    /** A URL of one of the routes, as far as random values fit it. */
    private static String link(Router router, RandomRoutes random) {
        TableRoute route = (TableRoute) random.pick(router.routes());
        return "http://" + random.pick(List.of("a.example.com", "example.com"))
                + fill(route.path().parts(), random);
    }

    private static String fill(List<TemplatePart> parts, RandomRoutes random) {
        StringBuilder path = new StringBuilder();
        for (TemplatePart part : parts) {
            if (part instanceof TemplatePart.Group group) {
                for (int i = random.pick(List.of(0, 1, group.times().repeats() ? 2 : 1)); i > 0; i--) {
                    path.append(fill(group.parts(), random));
                }
            } else {
                path.append(
                        part instanceof TemplatePart.Literal literal
                                ? literal.encoded()
                                : PercentEncoding.SPANNING_VALUE.encode(random.value()));
            }
        }
        return path.toString();
    }

    private static Outcome outcome(Router router, String method, String url) {
        String first = null;
        String next = url;
        Map<String, Object> query = new HashMap<>();
        for (int hops = 0; hops < 12; hops++) {
            RequestAddress address = RequestAddress.parse(next);
            String origin = address == null || address.host() == null ? "" : "http://" + address.host();
            DecodedPath other = address == null ? null : address.path().withOtherEnding();
            RouteMatch match = router.match(method, next)
                    .or(() -> other == null ? Optional.empty() : router.match(method, origin + other.encoded()))
                    .orElse(null);
            if (match == null) {
                break;
            }
            String target = match.route().target();
            first = first == null ? target : first;
            Map<String, Object> values = new HashMap<>(match.params());
            values.values().removeIf(List.of()::equals);
            if (!target.startsWith("redirect ")) {
                query.forEach(values::putIfAbsent);
                values.replaceAll((name, value) -> ParameterValues.texts(value));
                return new Outcome(first, target, values);
            }
            try {
                next = ((DefaultLink) router.links()
                                .to(target.substring("redirect ".length()))
                                .with(values))
                        .forRedirect(method, Set.of())
                        .path();
            } catch (LinkException refused) {
                break;
            }
            next = next.startsWith("/") ? origin + next : next;
            QueryString written = QueryString.parse(next.replaceFirst("^[^?]*\\??", ""));
            written.pairs().forEach(pair -> query.put(pair.name(), written.values(pair.name())));
        }
        return first == null ? Outcome.NOBODY : new Outcome(first, null, Map.of());
    }

    /** A value may have another name, but no name another value. */
    private static boolean isBroken(Outcome was, Outcome is) {
        return was.action() != null
                && (!was.action().equals(is.action())
                        || was.values().entrySet().stream()
                                .anyMatch(value -> is.values().containsKey(value.getKey())
                                        ? !is.values().get(value.getKey()).equals(value.getValue())
                                        : !is.values().containsValue(value.getValue())));
    }

    /** The two exceptions that the manual names. */
    private static boolean holdsWhatNoLinkCan(String url, Outcome was) {
        return url.contains("%2F")
                || was.values().values().stream()
                        .flatMap(value -> ParameterValues.texts(value).stream())
                        .flatMap(text -> Arrays.stream(text.split("/", -1)))
                        .anyMatch(DecodedPath::isDots);
    }
}

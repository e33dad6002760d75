package io.leadrouter.internal.inspect.guards;

import io.leadrouter.internal.core.endpoint.Endpoint;
import io.leadrouter.internal.core.table.RouteTarget;
import io.leadrouter.internal.core.table.TableRoute;
import io.leadrouter.internal.core.template.OptionalPartExpander;
import io.leadrouter.internal.core.template.TemplatePart;
import io.leadrouter.internal.core.template.TemplateParts;
import io.leadrouter.internal.inspect.access.AccessTable;
import io.leadrouter.internal.inspect.access.UrlAccess;
import io.leadrouter.internal.inspect.inputs.ActionInputReader;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Compares the URLs that give an action the same values but for an optional part or the language, such as {@code /admin},
 * {@code /de/admin} and {@code /admin.json}. A rule that singles out one value of any other variable is taken to be meant.
 */
final class SpellingGaps {
    private static final int MAX_EXPANSIONS = 64;
    private static final int MAX_VALUES = 200;

    private final Urls urls;
    private final String locale;
    private final ActionInputReader inputs;

    SpellingGaps(Urls urls, ActionInputReader inputs) {
        this.urls = urls;
        this.inputs = inputs;
        this.locale = urls.links().argumentBinding().localeParameter();
    }

    static boolean mayHave(TableRoute route, String locale) {
        return (!TemplateParts.hasNoGroup(route.path().parts()) || route.positionOf(locale) >= 0)
                && !(route.answer() instanceof RouteTarget.Redirect);
    }

    List<Gap> find() {
        List<Endpoint> spelt = urls.endpoints().all().stream()
                .filter(endpoint -> endpoint.kind() == Endpoint.Kind.ROUTE && mayHave(endpoint.route(), locale))
                .toList();
        AccessTable table = urls.near(spelt);
        List<Gap> gaps = new ArrayList<>();
        // One entry gives a route for each language of its 'paths'.
        for (List<Endpoint> ofEntry : spelt.stream()
                .collect(Collectors.groupingBy(
                        endpoint -> endpoint.route().place() + " "
                                + endpoint.route().name() + " "
                                + endpoint.route().target(),
                        LinkedHashMap::new,
                        Collectors.toList()))
                .values()) {
            List<UrlAccess> examples = ofEntry.stream()
                    .flatMap(endpoint -> Urls.of(endpoint, table).stream())
                    .toList();
            if (examples.stream()
                    .collect(Collectors.groupingBy(
                            url -> url.request().method(), Collectors.mapping(UrlAccess::access, Collectors.toSet())))
                    .values()
                    .stream()
                    .anyMatch(accesses -> accesses.size() > 1)) {
                examples.forEach(url -> ofEntry.forEach(other -> compare(url, other, gaps)));
            }
        }
        return gaps;
    }

    private void compare(UrlAccess url, Endpoint other, List<Gap> gaps) {
        if (!other.equals(url.endpoint())
                && Objects.equals(
                        other.route().defaults().get(locale),
                        url.endpoint().route().defaults().get(locale))) {
            return;
        }
        Map<String, Object> own =
                Urls.valuesOf(url.endpoint().path(), url.request().address().path());
        Map<String, Object> samples = urls.samplesOf(other, inputs);
        for (List<TemplatePart> parts :
                OptionalPartExpander.expansions(other.path().parts(), MAX_EXPANSIONS)) {
            for (Map<String, Object> values : valuesFor(parts, own, samples)) {
                UrlAccess variant = urls.at(other, Urls.fill(parts, values), url.request());
                if (variant != null && !variant.access().equals(url.access())) {
                    compare(url, own, variant, values, gaps);
                }
            }
        }
    }

    private void compare(
            UrlAccess url, Map<String, Object> own, UrlAccess variant, Map<String, Object> values, List<Gap> gaps) {
        boolean otherLanguage =
                !variant.endpoint().equals(url.endpoint()) || !Objects.equals(own.get(locale), values.get(locale));
        boolean peers = !variant.endpoint().equals(url.endpoint())
                || (otherLanguage && own.keySet().equals(values.keySet()));
        int growth = peers
                ? 0
                : variant.request().address().path().text().length()
                        - url.request().address().path().text().length();
        if (growth < 0 && url.access().exceeds(variant.access())) {
            gaps.add(new Gap(variant, url, ""));
        } else if (growth > 0 && variant.access().exceeds(url.access())) {
            gaps.add(new Gap(url, variant, ""));
        } else if (growth <= 0
                && variant.access().exceeds(urls.byPath(url).access())
                && (otherLanguage || holdsForOtherValues(url, own, values.keySet()))) {
            // A URL that is only under the rule for all the rest shows no more than that a permitAll is too narrow.
            gaps.add(new Gap(url, variant, ""));
        }
    }

    /** Whether a URL's access stays the same with other values in the optional parts that a shorter one lacks. */
    private boolean holdsForOtherValues(UrlAccess url, Map<String, Object> own, Set<String> kept) {
        Map<String, Object> shared = new HashMap<>(own);
        shared.keySet().retainAll(kept);
        List<TemplatePart> parts = url.endpoint().path().parts();
        List<TemplatePart> variables = TemplateParts.variables(parts).stream()
                .filter(variable -> own.containsKey(variable.name()))
                .map(TemplatePart.class::cast)
                .toList();
        return own.equals(shared)
                || valuesFor(variables, shared, urls.samplesOf(url.endpoint(), inputs)).stream()
                        .map(values -> urls.at(url.endpoint(), Urls.fill(parts, values), url.request()))
                        .allMatch(other -> other == null || other.access().equals(url.access()));
    }

    /** Returns values for the variables of one spelling. The locale, and each variable that is new, goes through all that its regex lists. */
    private List<Map<String, Object>> valuesFor(
            List<TemplatePart> parts, Map<String, Object> given, Map<String, Object> samples) {
        Map<String, Object> first = new HashMap<>();
        TemplateParts.variables(parts)
                .forEach(variable -> first.put(
                        variable.name(),
                        given.getOrDefault(variable.name(), samples.getOrDefault(variable.name(), ""))));
        List<Map<String, Object>> all = new ArrayList<>(List.of(first));
        for (TemplatePart.Variable variable : TemplateParts.variables(parts)) {
            if (variable.regex() != null && (variable.name().equals(locale) || !given.containsKey(variable.name()))) {
                for (String value : variable.regex().values(MAX_VALUES)) {
                    Map<String, Object> values = new HashMap<>(first);
                    values.put(variable.name(), value);
                    all.add(values);
                }
            }
        }
        return all;
    }
}

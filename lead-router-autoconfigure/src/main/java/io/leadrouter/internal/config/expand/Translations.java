package io.leadrouter.internal.config.expand;

import io.leadrouter.internal.core.problem.ProblemException;
import io.leadrouter.internal.core.regex.VariableRegex;
import io.leadrouter.internal.core.template.RouteTemplate;
import io.leadrouter.internal.core.template.TemplatePart;
import io.leadrouter.internal.core.template.TemplateParts;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The words of {@code translate}, by locale. Immutable. */
record Translations(Map<String, Map<String, String>> byLocale) {

    static final Translations NONE = new Translations(Map.of());

    private static final Pattern SEGMENT = Pattern.compile("(?<=/)[^/]+");

    /** A regex with more values is narrowed by a look-ahead instead of being listed. */
    private static final int MAX_LISTED = 200;

    /** @throws ProblemException unless the words are a map of segments */
    Translations with(String locale, Object words) {
        if (!(words instanceof Map<?, ?> map)) {
            throw new ProblemException(
                    "'translate' takes a map of words for each locale, such as { de: { posts: artikel } }.");
        }
        Map<String, String> own = new HashMap<>(byLocale.getOrDefault(locale, Map.of()));
        map.forEach((word, translated) ->
                own.put(word.toString(), SettingParser.segment(translated, "The translation of '" + word + "'")));
        Map<String, Map<String, String>> all = new LinkedHashMap<>(byLocale);
        all.put(locale, own);
        return new Translations(all);
    }

    /** Returns the literal segments of a path. */
    static Set<String> wordsOf(List<TemplatePart> path) {
        Set<String> words = new HashSet<>();
        replace(RouteTemplate.ofPath(path).parts(), word -> {
            words.add(word);
            return word;
        });
        return words;
    }

    /**
     * Returns a route for each locale in which the path differs, and one for all other locales.
     *
     * @param parameter the name of the locale's variable
     */
    List<RouteDraft> expand(RouteDraft draft, String parameter) {
        TemplatePart.Variable variable = draft.variables()
                .filter(each -> each.name().equals(parameter))
                .findFirst()
                .orElse(null);
        if (variable == null) {
            // An entry with 'paths' has fixed its locale. A route without any stays as it is.
            return List.of(translated(draft, String.valueOf(draft.defaults().get(parameter))));
        }
        List<RouteDraft> drafts = new ArrayList<>();
        List<String> fixed = new ArrayList<>();
        Set<String> words = wordsOf(draft.path());
        byLocale.forEach((locale, own) -> {
            if (words.stream().anyMatch(word -> !own.getOrDefault(word, word).equals(word))) {
                FixedParameters.fix(translated(draft, locale), parameter, locale)
                        .ifPresent(route -> {
                            drafts.add(route);
                            fixed.add(locale);
                        });
            }
        });
        if (fixed.isEmpty()) {
            return List.of(draft);
        }
        RouteDraft rest = inOtherLocales(draft, variable, fixed);
        if (rest != null) {
            for (int i = 0; i < fixed.size(); i++) {
                boolean isDefault = fixed.get(i).equals(draft.defaults().get(parameter));
                RouteDraft route = drafts.get(i);
                drafts.set(
                        i,
                        isDefault
                                ? route
                                : new RouteDraft(
                                        route.entry(),
                                        route.settings().translatedInto(fixed.get(i)),
                                        route.path(),
                                        route.host(),
                                        route.defaults()));
            }
            drafts.add(rest);
        }
        return drafts;
    }

    private RouteDraft translated(RouteDraft draft, String locale) {
        Map<String, String> words = byLocale.getOrDefault(locale, Map.of());
        return draft.with(
                replace(RouteTemplate.ofPath(draft.path()).parts(), word -> words.getOrDefault(word, word)),
                draft.defaults());
    }

    private static List<TemplatePart> replace(List<TemplatePart> parts, UnaryOperator<String> words) {
        List<TemplatePart> replaced = new ArrayList<>();
        for (int i = 0; i < parts.size(); i++) {
            if (parts.get(i) instanceof TemplatePart.Literal literal) {
                boolean goesOn = i + 1 < parts.size() && parts.get(i + 1) instanceof TemplatePart.Variable;
                replaced.add(new TemplatePart.Literal(SEGMENT.matcher(literal.text())
                        .replaceAll(found -> Matcher.quoteReplacement(
                                goesOn && found.end() == literal.text().length()
                                        ? found.group()
                                        : words.apply(found.group())))));
            } else {
                replaced.add(
                        parts.get(i) instanceof TemplatePart.Group group
                                ? group.with(replace(group.parts(), words))
                                : parts.get(i));
            }
        }
        return replaced;
    }

    /** Returns the untranslated route without the locales that have their own; null if no request is left for it. */
    private static @Nullable RouteDraft inOtherLocales(
            RouteDraft draft, TemplatePart.Variable variable, List<String> fixed) {
        String name = variable.name();
        Map<String, Object> defaults = new LinkedHashMap<>(draft.defaults());
        boolean defaultIsFixed = defaults.entrySet()
                .removeIf(entry -> entry.getKey().equals(name)
                        && fixed.contains(entry.getValue().toString()));
        String others = without(variable, fixed, TemplateParts.hasVariable(draft.path(), name) ? "[^/]+" : "[^.]+");
        UnaryOperator<List<TemplatePart>> change = parts -> others.isEmpty()
                ? parts.stream()
                        .filter(part -> !(part instanceof TemplatePart.Group group
                                && TemplateParts.hasVariable(group.parts(), name)))
                        .toList()
                : TemplateParts.replaceVariables(
                        defaultIsFixed ? TemplateParts.require(parts, name) : parts,
                        each -> each.name().equals(name)
                                ? new TemplatePart.Variable(name, new VariableRegex(others))
                                : each);
        RouteDraft rest = new RouteDraft(
                draft.entry(),
                draft.settings(),
                change.apply(draft.path()),
                draft.host() == null ? null : change.apply(draft.host()),
                defaults);
        return others.isEmpty() && (defaultIsFixed || rest.variables().anyMatch(variable::equals)) ? null : rest;
    }

    /** Returns the variable's regex without some values; empty if no value is left. */
    private static String without(TemplatePart.Variable variable, List<String> values, String anyValue) {
        VariableRegex regex = variable.regex();
        List<String> all = regex == null ? List.of() : regex.values(MAX_LISTED);
        if (all.isEmpty()) {
            return "(?!(?:" + alternatives(values.stream()) + ")$)(?:" + Objects.toString(regex, anyValue) + ")";
        }
        return alternatives(all.stream().filter(value -> !values.contains(value)));
    }

    private static String alternatives(Stream<String> values) {
        return values.map(value -> value.replaceAll("[^\\w-]", "\\\\$0")).collect(Collectors.joining("|"));
    }
}

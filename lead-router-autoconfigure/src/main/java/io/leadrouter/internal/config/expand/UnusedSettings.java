package io.leadrouter.internal.config.expand;

import io.leadrouter.internal.config.model.LocatedValue;
import io.leadrouter.internal.config.model.RouteEntry;
import io.leadrouter.internal.core.problem.ProblemCollector;
import io.leadrouter.internal.core.problem.SpellingHints;
import io.leadrouter.internal.core.table.EntryKey;
import io.leadrouter.internal.core.template.TemplatePart;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** Reports what an entry says of a variable, a word or a locale that none of its routes has. A typo would else pass in silence. */
record UnusedSettings(RouteEntry entry, List<RouteDraft> drafts, ProblemCollector problems) {

    void check(String localeParameter) {
        for (EntryKey key : List.of(EntryKey.FIND_BY, EntryKey.WITHIN)) {
            entry.map(key).forEach((name, value) -> {
                Set<String> variables = drafts.stream()
                        .flatMap(RouteDraft::variables)
                        .map(TemplatePart.Variable::name)
                        .collect(Collectors.toSet());
                if (!variables.contains(name)) {
                    problems.add(
                            value.place(),
                            "'" + key + "' names '" + name + "', which is a variable of no route here."
                                    + SpellingHints.hint(name, variables));
                }
            });
        }
        entry.map(EntryKey.TRANSLATE).forEach((locale, words) -> checkTranslation(localeParameter, locale, words));
    }

    private void checkTranslation(String parameter, String locale, LocatedValue<Object> words) {
        List<RouteDraft> inLocale = drafts.stream()
                .filter(draft -> locale.equals(draft.defaults().get(parameter))
                        || draft.variables()
                                .anyMatch(variable -> variable.name().equals(parameter)
                                        && (variable.regex() == null
                                                || variable.regex().matches(locale))))
                .toList();
        if (inLocale.isEmpty()) {
            problems.add(
                    words.place(),
                    "'translate' has words for '" + locale + "', but no route here has a {" + parameter
                            + "} that accepts it.");
            return;
        }
        Set<String> known = inLocale.stream()
                .flatMap(draft -> Translations.wordsOf(draft.path()).stream())
                .collect(Collectors.toSet());
        for (Object word : ((Map<?, ?>) words.value()).keySet()) {
            if (!known.contains(word.toString())) {
                problems.add(
                        words.place(),
                        "'translate' has the word '" + word + "', which is a segment of no route here."
                                + SpellingHints.hint(word.toString(), known));
            }
        }
    }
}

package io.leadrouter.internal.tools.advice;

import io.leadrouter.internal.core.problem.ProblemCollector;
import io.leadrouter.internal.mvc.coexistence.AnnotatedRoutes;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.springframework.web.bind.annotation.RequestMethod;
import org.springframework.web.util.pattern.PathPattern;

/** Reports two annotated methods for which Spring would throw "Ambiguous handler methods" in a request. */
final class AmbiguousMappingCheck implements AnnotatedCheck.Part {

    @Override
    public void check(List<MappedPattern> patterns, ProblemCollector problems) {
        Set<MappedPattern> involved = new HashSet<>();
        for (List<MappedPattern> equals : byRank(patterns)) {
            for (int i = 1; i < equals.size(); i++) {
                for (int j = 0; j < i; j++) {
                    if (mayTie(equals.get(i), equals.get(j))) {
                        addThoseNearBoth(equals.get(i), equals.get(j), patterns, involved);
                    }
                }
            }
        }
        if (involved.isEmpty()) {
            return;
        }
        for (AmbiguousMappings.Tie tie : AmbiguousMappings.in(MappedPattern.describe(involved))) {
            problems.add(
                    tie.first().route().place(),
                    "Ambiguous mappings: " + tie.first() + " and " + tie.second() + " fit " + tie.request()
                            + " equally well, so Spring answers it with a 500.\nMake one of them more specific, or remove one.");
        }
    }

    private static Collection<List<MappedPattern>> byRank(List<MappedPattern> patterns) {
        Map<PathPattern, List<MappedPattern>> ranks = new TreeMap<>(PathPattern.SPECIFICITY_COMPARATOR);
        for (MappedPattern pattern : patterns) {
            PathPattern parsed = pattern.parsed();
            if (parsed != null) {
                ranks.computeIfAbsent(parsed, absent -> new ArrayList<>()).add(pattern);
            }
        }
        return ranks.values();
    }

    private static boolean mayTie(MappedPattern first, MappedPattern second) {
        Set<RequestMethod> one = first.info.getMethodsCondition().getMethods();
        Set<RequestMethod> other = second.info.getMethodsCondition().getMethods();
        return first.segments.mayOverlap(second.segments)
                && ((one.isEmpty() && other.isEmpty()) || !Collections.disjoint(one, other))
                && !first.info.equals(second.info)
                && AmbiguousMappings.mayTie(
                        AnnotatedRoutes.conditionsOf(first.info), AnnotatedRoutes.conditionsOf(second.info));
    }

    /** The two themselves, and each one that might settle their tie. */
    private static void addThoseNearBoth(
            MappedPattern first, MappedPattern second, List<MappedPattern> all, Set<MappedPattern> involved) {
        for (MappedPattern pattern : all) {
            if (pattern.segments.mayOverlap(first.segments) && pattern.segments.mayOverlap(second.segments)) {
                involved.add(pattern);
            }
        }
    }
}

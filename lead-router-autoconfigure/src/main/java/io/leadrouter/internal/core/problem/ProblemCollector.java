package io.leadrouter.internal.core.problem;

import io.leadrouter.RouteConfigurationException;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Collects mistakes, so that one report shows them all. A mistake that many routes inherit is listed once. */
public final class ProblemCollector {

    private final Set<Problem> problems = new LinkedHashSet<>();
    private final Set<Problem> warnings = new LinkedHashSet<>();

    public void add(SourceLocation place, String text) {
        problems.add(new Problem(place, text, false));
    }

    public void add(SourceLocation place, ProblemException problem) {
        problems.add(new Problem(place, problem.getMessage(), problem.isAbsence()));
    }

    /** Notes something that is probably wrong, but never stops startup. */
    public void warn(SourceLocation place, String text) {
        warnings.add(new Problem(place, text, false));
    }

    public List<String> warnings() {
        return warnings.isEmpty() ? List.of() : texts(warnings);
    }

    public void addAll(ProblemCollector others) {
        problems.addAll(others.problems);
    }

    /** Returns the step's result, or null after noting its {@link ProblemException}. */
    public <T> @Nullable T attempt(SourceLocation place, Supplier<@Nullable T> step) {
        try {
            return step.get();
        } catch (ProblemException problem) {
            add(place, problem);
            return null;
        }
    }

    /** Runs a step; returns false after noting its {@link ProblemException}. */
    public boolean check(SourceLocation place, Runnable step) {
        try {
            step.run();
            return true;
        } catch (ProblemException problem) {
            add(place, problem);
            return false;
        }
    }

    /** Returns the problems, sorted by file and line. */
    public List<Problem> problems() {
        return sorted(problems).toList();
    }

    /** One text for each problem, by file and line. */
    public List<String> texts() {
        return texts(problems);
    }

    private static Stream<Problem> sorted(Set<Problem> problems) {
        return problems.stream().sorted(Comparator.comparing(Problem::place));
    }

    private static List<String> texts(Set<Problem> problems) {
        return sorted(problems)
                .map(problem -> problem.place() + ": " + problem.text().replace("\n", "\n    "))
                .toList();
    }

    public void throwIfAny() {
        if (!problems.isEmpty()) {
            RouteConfigurationException all = new RouteConfigurationException(texts());
            if (problems.stream().anyMatch(Problem::isAbsence)) {
                all.addSuppressed(ProblemException.absence("A bean, or what it serves, is absent."));
            }
            throw all;
        }
    }

    /**
     * One mistake.
     *
     * @param isAbsence whether the problem is only that something is missing, as it may be in a test slice
     */
    public record Problem(SourceLocation place, String text, boolean isAbsence) {}
}

package io.leadrouter.internal.problem;

import io.leadrouter.RouteConfigurationException;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Collects mistakes, so that one report shows them all. A mistake that many routes inherit is listed once. */
public final class Problems {

    private final Set<Problem> problems = new LinkedHashSet<>();

    public void add(Place place, String text) {
        problems.add(new Problem(place, text));
    }

    public void addAll(Problems others) {
        problems.addAll(others.problems);
    }

    /** Returns the step's result, or null after noting its {@link Mistake}. */
    public <T> @Nullable T attempt(Place place, Supplier<@Nullable T> step) {
        try {
            return step.get();
        } catch (Mistake mistake) {
            add(place, mistake.getMessage());
            return null;
        }
    }

    /** Runs a step; returns false after noting its {@link Mistake}. */
    public boolean check(Place place, Runnable step) {
        try {
            step.run();
            return true;
        } catch (Mistake mistake) {
            add(place, mistake.getMessage());
            return false;
        }
    }

    /** One text for each problem, by file and line. */
    public List<String> texts() {
        return problems.stream()
                .sorted(Comparator.comparing(
                                (Problem problem) -> problem.place().file())
                        .thenComparingInt(problem -> problem.place().line()))
                .map(problem -> problem.place() + ": " + problem.text().replace("\n", "\n    "))
                .toList();
    }

    public void throwIfAny() {
        if (!problems.isEmpty()) {
            throw new RouteConfigurationException(texts());
        }
    }

    private record Problem(Place place, String text) {}
}

package io.leadrouter.internal.core.problem;

/**
 * The levels of {@code lead.router.checks.level}. A kind of finding that a release adds to an existing check gets the next level. Until
 * an application chooses that level, the finding only warns, so that what started before still starts.
 */
public final class CheckLevel {
    public static final int FIRST = 1;
    public static final int SECOND = 2;

    private CheckLevel() {}

    /** Reports a finding as a problem if the application has chosen its level, and else as a warning. */
    public static void report(
            int level, int chosen, SourceLocation place, ProblemException problem, ProblemCollector problems) {
        if (level <= chosen) {
            problems.add(place, problem);
        } else {
            problems.warn(
                    place, problem.getMessage() + " This only warns until lead.router.checks.level is " + level + ".");
        }
    }
}

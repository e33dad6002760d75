package io.leadrouter.internal.config.model;

import io.leadrouter.internal.core.problem.ProblemException;
import java.util.Locale;

/** How far route files may expand. A few lines can stand for more routes than any memory holds. */
public final class ExpansionLimit {

    /** The most routes and groups, once aliases, includes, resources, locales and conventions are expanded. */
    public static final int MAX_ENTRIES = 250_000;

    private ExpansionLimit() {}

    public static ProblemException exceeded(String what) {
        return new ProblemException(String.format(
                Locale.ROOT, "%s expands to more than %,d routes and groups, which is the limit.", what, MAX_ENTRIES));
    }
}

package io.leadrouter.internal.inspect.access;

import io.leadrouter.internal.core.table.ActionMethod;
import io.leadrouter.security.LinkAccess;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.context.ApplicationContext;
import org.springframework.util.ClassUtils;

/** The rules of an application's Spring Security. No type of that library appears here, since it is optional. Thread-safe. */
interface SecurityRules {

    /**
     * Returns null if the application has no Spring Security.
     *
     * @param probesCustomRules see {@link ApplicationAccess#forLockFile}
     */
    static @Nullable SecurityRules of(ApplicationContext context, boolean probesCustomRules) {
        return ClassUtils.isPresent(
                        "org.springframework.security.web.FilterChainProxy", SecurityRules.class.getClassLoader())
                ? SpringSecurityRules.of(context, probesCustomRules)
                : null;
    }

    /** Returns the patterns of all rules, as they are written. Some matchers have theirs only once they have seen a request. */
    List<RulePattern> patterns(AskedRequest any);

    /**
     * Returns who may send a request. Unless custom rules are probed, no code of the application decides on a user meanwhile.
     *
     * @param standsForOthers whether the request is an example of many paths
     */
    Access accessOf(AskedRequest request, @Nullable ActionMethod action, boolean standsForOthers);

    /** Asks the real rules about the current user. */
    LinkAccess.Verdict decide(AskedRequest request, @Nullable ActionMethod action);

    /** Returns a sentence for each security annotation of an action that guards nothing. */
    List<String> annotationsWithoutEffect(ActionMethod action);
}

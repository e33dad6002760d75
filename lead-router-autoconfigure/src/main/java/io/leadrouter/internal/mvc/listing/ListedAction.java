package io.leadrouter.internal.mvc.listing;

import io.leadrouter.internal.core.table.ActionMethod;
import java.lang.reflect.Method;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.core.annotation.AnnotatedElementUtils;
import org.springframework.web.bind.annotation.CrossOrigin;

/**
 * What Spring's annotated mapping holds for an action that has routes.
 *
 * @param annotated the entries that its annotations have made
 * @param routed those of its routes
 * @param guarded whether one of its routes has middleware, a signature or a seal
 */
public record ListedAction(
        ActionMethod action,
        Method invocable,
        List<Registration> annotated,
        List<Registration> routed,
        boolean takenOver,
        boolean guarded) {

    List<Registration> entries() {
        return takenOver
                ? routed
                : Stream.concat(routed.stream(), annotated.stream()).toList();
    }

    /**
     * Returns the entries that need not be registered again when the others change. Spring keeps one CORS rule for a method,
     * that of its latest entry, and forgets it when any entry is removed.
     */
    List<Registration> untouched() {
        return annotated.isEmpty()
                        || AnnotatedElementUtils.hasAnnotation(invocable, CrossOrigin.class)
                        || AnnotatedElementUtils.hasAnnotation(action.controllerType(), CrossOrigin.class)
                ? List.of()
                : annotated;
    }

    /**
     * Whether the action may run at a pattern although no route has taken the request. One that is taken over may run only
     * where the application has registered it by hand, and not around a route's guards.
     */
    public boolean mayRunWithoutRoute(@Nullable Object pattern) {
        boolean ofAnnotation = Registration.patternsOf(annotated).contains(pattern);
        boolean ofRoute = Registration.patternsOf(routed).contains(pattern);
        return takenOver ? pattern != null && !guarded && !ofAnnotation && !ofRoute : ofAnnotation || !ofRoute;
    }

    boolean isRenamed() {
        return !Registration.patternsOf(annotated).containsAll(Registration.patternsOf(routed));
    }
}

package io.leadrouter.internal.mvc.check;

import io.leadrouter.Router;
import io.leadrouter.internal.core.problem.ProblemCollector;
import io.leadrouter.internal.mvc.others.AnnotatedRoutes;
import io.leadrouter.internal.router.check.TableCheck;
import io.leadrouter.internal.router.check.TableCheckContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.apache.commons.logging.LogFactory;
import org.springframework.beans.factory.ListableBeanFactory;

/** All that {@code checks.annotated} stands for. A part that fails is logged, and never stops the application. */
public final class AnnotatedCheck implements TableCheck {

    /** One kind of mistake. */
    interface Part {
        /** @param patterns those of one handler mapping */
        void check(List<MappedPattern> patterns, ProblemCollector problems);
    }

    private final ListableBeanFactory beans;
    private final String basePath;
    private final boolean partial;

    /** @param partial whether controllers are absent, one of which might settle a tie */
    public AnnotatedCheck(ListableBeanFactory beans, String basePath, boolean partial) {
        this.beans = beans;
        this.basePath = basePath;
        this.partial = partial;
    }

    @Override
    public void check(TableCheckContext next, ProblemCollector problems) {
        List<Part> parts = new ArrayList<>(List.of(
                new PathVariableCheck(),
                new TypeConstraintCheck(next.table()),
                new HiddenRouteCheck(next.table(), basePath)));
        if (!partial) {
            parts.add(new AmbiguousMappingCheck());
        }
        try {
            for (List<MappedPattern> patterns : MappedPattern.in(beans)) {
                // These leave their mapping once the table is served.
                if (next.table().takesOverAny()) {
                    patterns.removeIf(pattern -> next.table()
                            .takesOver(Objects.requireNonNull(
                                    AnnotatedRoutes.actionOf(pattern.handler).method())));
                }
                for (Part part : parts) {
                    try {
                        part.check(patterns, problems);
                    } catch (RuntimeException | LinkageError | StackOverflowError failure) {
                        log(failure);
                    }
                }
            }
        } catch (RuntimeException | LinkageError failure) {
            log(failure);
        }
    }

    private static void log(Throwable failure) {
        LogFactory.getLog(Router.class)
                .warn(
                        "A part of lead.router.checks.annotated could not finish, so it may have missed mistakes.",
                        failure);
    }
}

package io.leadrouter.internal.mvc.check;

import io.leadrouter.Router;
import io.leadrouter.internal.core.problem.ProblemCollector;
import io.leadrouter.internal.router.check.TableCheck;
import io.leadrouter.internal.router.check.TableCheckContext;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.logging.LogFactory;
import org.springframework.beans.factory.ListableBeanFactory;

/** All that {@code checks.annotated} stands for. A part that fails is logged, and never stops the application. */
public final class AnnotatedCheck implements TableCheck {

    private final List<TableCheck> parts =
            new ArrayList<>(List.of(new PathVariableCheck(), new HiddenRouteCheck(), new TypeConstraintCheck()));

    /** @param partial whether controllers are absent, one of which might settle a tie */
    public AnnotatedCheck(ListableBeanFactory beans, boolean partial) {
        if (!partial) {
            parts.add(new AmbiguousMappingCheck(beans));
        }
    }

    @Override
    public void check(TableCheckContext next, ProblemCollector problems) {
        for (TableCheck part : parts) {
            try {
                part.check(next, problems);
            } catch (RuntimeException | LinkageError | StackOverflowError failure) {
                LogFactory.getLog(Router.class)
                        .warn(
                                "A part of lead.router.checks.annotated could not finish, so it may have missed mistakes.",
                                failure);
            }
        }
    }
}

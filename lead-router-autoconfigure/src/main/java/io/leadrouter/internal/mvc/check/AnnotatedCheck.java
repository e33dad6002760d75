package io.leadrouter.internal.mvc.check;

import io.leadrouter.Router;
import io.leadrouter.internal.core.problem.ProblemCollector;
import io.leadrouter.internal.core.table.RouteTable;
import io.leadrouter.internal.mvc.coexistence.AnnotatedRoutes;
import io.leadrouter.internal.mvc.coexistence.OtherHandlerMappings;
import io.leadrouter.internal.router.check.TableCheck;
import io.leadrouter.internal.router.check.TableCheckContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.apache.commons.logging.LogFactory;
import org.springframework.beans.BeansException;
import org.springframework.beans.factory.BeanFactoryUtils;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerMapping;

/** All that {@code checks.annotated} stands for. A part that fails is logged, and never stops the application. */
public final class AnnotatedCheck implements TableCheck {

    /** One kind of mistake. */
    interface Part {
        /** Checks the patterns of one handler mapping. */
        void check(List<MappedPattern> patterns, ProblemCollector problems);
    }

    private final ListableBeanFactory beans;
    private final String basePath;
    private final boolean partial;

    /** A partial context is not checked for ties, since an absent controller might settle them. */
    public AnnotatedCheck(ListableBeanFactory beans, String basePath, boolean partial) {
        this.beans = beans;
        this.basePath = basePath;
        this.partial = partial;
    }

    @Override
    public void check(TableCheckContext next, ProblemCollector problems) {
        RouteTable table = next.table();
        List<Part> parts = new ArrayList<>(List.of(
                new PathVariableCheck(), new TypeConstraintCheck(table), new HiddenByAnnotationCheck(table, basePath)));
        if (!partial) {
            parts.add(new AmbiguousMappingCheck());
        }
        for (RequestMappingHandlerMapping mapping : mappings(beans)) {
            List<MappedPattern> patterns = remaining(mapping, table);
            for (Part part : parts) {
                try {
                    part.check(patterns, problems);
                } catch (RuntimeException | LinkageError | StackOverflowError failure) {
                    log(failure);
                }
            }
        }
    }

    static List<RequestMappingHandlerMapping> mappings(ListableBeanFactory beans) {
        try {
            return BeanFactoryUtils.beansOfTypeIncludingAncestors(
                            beans, RequestMappingHandlerMapping.class, true, false)
                    .values()
                    .stream()
                    .filter(mapping -> !(mapping instanceof OtherHandlerMappings.Own))
                    .toList();
        } catch (BeansException failure) {
            log(failure);
            return List.of();
        }
    }

    /** Without those that the table takes over, which leave their mapping once it is served. */
    private static List<MappedPattern> remaining(RequestMappingHandlerMapping mapping, RouteTable table) {
        try {
            List<MappedPattern> patterns = MappedPattern.in(mapping);
            if (table.takesOverAny()) {
                patterns.removeIf(pattern -> table.takesOver(Objects.requireNonNull(
                        AnnotatedRoutes.actionOf(pattern.handler).method())));
            }
            return patterns;
        } catch (RuntimeException | LinkageError failure) {
            log(failure);
            return List.of();
        }
    }

    private static void log(Throwable failure) {
        LogFactory.getLog(Router.class)
                .warn(
                        "A part of lead.router.checks.annotated could not finish, so it may have missed mistakes.",
                        failure);
    }
}

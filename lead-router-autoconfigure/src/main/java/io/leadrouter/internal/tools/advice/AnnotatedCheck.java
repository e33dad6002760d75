package io.leadrouter.internal.tools.advice;

import io.leadrouter.Router;
import io.leadrouter.internal.core.problem.ProblemCollector;
import io.leadrouter.internal.core.table.RouteTable;
import io.leadrouter.internal.mvc.annotatedindex.RegisteredMethod;
import io.leadrouter.internal.mvc.coexistence.AnnotatedRoutes;
import io.leadrouter.internal.mvc.coexistence.MappingCatalogue;
import io.leadrouter.internal.router.TableCheck;
import io.leadrouter.internal.router.TableCheckContext;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.apache.commons.logging.LogFactory;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerMapping;

/** All that {@code checks.annotated} stands for. A part that fails is logged, and never stops the application. */
public final class AnnotatedCheck implements TableCheck {

    /** One kind of mistake. */
    interface Part {
        /** Checks the patterns of one handler mapping. */
        void check(List<MappedPattern> patterns, ProblemCollector problems);
    }

    private final Supplier<MappingCatalogue> catalogue;
    private final String basePath;
    private final boolean partial;

    /** A partial context is not checked for ties, since an absent controller might settle them. */
    public AnnotatedCheck(Supplier<MappingCatalogue> catalogue, String basePath, boolean partial) {
        this.catalogue = catalogue;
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
        for (List<MappedPattern> patterns : remaining(table)) {
            for (Part part : parts) {
                try {
                    part.check(patterns, problems);
                } catch (RuntimeException | LinkageError | StackOverflowError failure) {
                    log(failure);
                }
            }
        }
    }

    /** Returns the patterns of each handler mapping, without those that the table takes over once it is served. */
    private List<List<MappedPattern>> remaining(RouteTable table) {
        try {
            return catalogue.get().methods().stream()
                    .filter(method -> method.mapping() instanceof RequestMappingHandlerMapping)
                    .filter(method -> !table.takesOverAny()
                            || !table.takesOver(
                                    AnnotatedRoutes.actionOf(method.method()).method()))
                    .collect(Collectors.groupingBy(RegisteredMethod::mapping, LinkedHashMap::new, Collectors.toList()))
                    .values()
                    .stream()
                    .map(MappedPattern::of)
                    .toList();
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

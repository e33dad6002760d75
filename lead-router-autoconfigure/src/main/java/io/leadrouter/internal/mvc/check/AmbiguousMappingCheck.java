package io.leadrouter.internal.mvc.check;

import io.leadrouter.internal.core.endpoint.AmbiguousMappings;
import io.leadrouter.internal.core.endpoint.Endpoint;
import io.leadrouter.internal.core.problem.ProblemCollector;
import io.leadrouter.internal.core.table.ActionMethod;
import io.leadrouter.internal.mvc.others.OtherHandlerMappings;
import io.leadrouter.internal.router.check.TableCheck;
import io.leadrouter.internal.router.check.TableCheckContext;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.springframework.beans.factory.BeanFactoryUtils;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerMapping;

/** Reports two annotated methods for which Spring would throw "Ambiguous handler methods" in a request. */
final class AmbiguousMappingCheck implements TableCheck {

    private final ListableBeanFactory beans;

    AmbiguousMappingCheck(ListableBeanFactory beans) {
        this.beans = beans;
    }

    @Override
    public void check(TableCheckContext next, ProblemCollector problems) {
        List<AmbiguousMappings.Tie> ties = AmbiguousMappings.in(next.endpoints().get());
        List<Set<List<String>>> mappings = ties.isEmpty() ? List.of() : patternsOfEachMapping();
        for (AmbiguousMappings.Tie tie : ties) {
            // Between two handler mappings, their order decides.
            if (mappings.stream()
                    .anyMatch(mapped -> mapped.contains(key(tie.first())) && mapped.contains(key(tie.second())))) {
                problems.add(
                        tie.first().route().place(),
                        "Ambiguous mappings: " + tie.first() + " and " + tie.second() + " fit " + tie.request()
                                + " equally well, so Spring answers it with a 500.\nMake one of them more specific, or remove one.");
            }
        }
    }

    private List<Set<List<String>>> patternsOfEachMapping() {
        List<Set<List<String>>> all = new ArrayList<>();
        for (RequestMappingHandlerMapping mapping : BeanFactoryUtils.beansOfTypeIncludingAncestors(
                        beans, RequestMappingHandlerMapping.class, true, false)
                .values()) {
            if (!(mapping instanceof OtherHandlerMappings.Own)) {
                Set<List<String>> mapped = new HashSet<>();
                mapping.getHandlerMethods()
                        .forEach((info, handler) -> info.getPatternValues()
                                .forEach(pattern -> mapped.add(List.of(
                                        handler.getBeanType().getName(),
                                        handler.getMethod().getName(),
                                        pattern.isEmpty() ? "/" : pattern))));
                all.add(mapped);
            }
        }
        return all;
    }

    private static List<String> key(Endpoint endpoint) {
        ActionMethod action = Objects.requireNonNull(endpoint.route().actionMethod());
        return List.of(action.controllerType().getName(), action.method().getName(), endpoint.pattern());
    }
}

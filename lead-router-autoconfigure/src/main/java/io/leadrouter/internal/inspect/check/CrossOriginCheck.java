package io.leadrouter.internal.inspect.check;

import io.leadrouter.internal.core.problem.ProblemCollector;
import io.leadrouter.internal.core.table.ActionMethod;
import io.leadrouter.internal.core.table.TableRoute;
import io.leadrouter.internal.mvc.dispatch.CrossOriginReader;
import io.leadrouter.internal.router.TableCheck;
import io.leadrouter.internal.router.TableCheckContext;
import java.lang.reflect.AnnotatedElement;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.core.annotation.AnnotatedElementUtils;
import org.springframework.web.bind.annotation.CrossOrigin;

/** Finds a faulty {@code @CrossOrigin} on an action at startup, as Spring does for annotated methods. */
public final class CrossOriginCheck implements TableCheck {

    private final CrossOriginReader crossOrigins;

    public CrossOriginCheck(ConfigurableApplicationContext context) {
        this.crossOrigins = new CrossOriginReader(context);
    }

    @Override
    public void check(TableCheckContext next, ProblemCollector problems) {
        Map<Class<?>, Boolean> annotatedTypes = new HashMap<>();
        for (TableRoute route : next.table().routes()) {
            ActionMethod action = route.actionMethod();
            if (action != null
                    && (annotatedTypes.computeIfAbsent(action.controllerType(), CrossOriginCheck::isAnnotated)
                            || isAnnotated(action.method()))) {
                try {
                    Objects.requireNonNull(crossOrigins.of(action, route)).validateAllowCredentials();
                } catch (IllegalArgumentException | IllegalStateException faulty) {
                    problems.add(
                            route.place(),
                            "The @CrossOrigin of " + route.target() + " cannot work: " + faulty.getMessage());
                }
            }
        }
    }

    private static boolean isAnnotated(AnnotatedElement element) {
        return AnnotatedElementUtils.hasAnnotation(element, CrossOrigin.class);
    }
}

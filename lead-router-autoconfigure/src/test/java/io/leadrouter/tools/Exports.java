package io.leadrouter.tools;

import io.leadrouter.Router;
import io.leadrouter.internal.export.Export;
import io.leadrouter.internal.export.TypedLinks;
import io.leadrouter.internal.router.DefaultRouter;
import java.util.stream.Collectors;
import org.springframework.core.env.Environment;

/** Does what {@code --lead.router.export} does, without ending the JVM. */
final class Exports {

    private Exports() {}

    static String write(Router router, Environment environment) {
        return TypedLinks.of(environment).exports(DefaultRouter.behind(router).snapshot()).stream()
                .map(Export::write)
                .collect(Collectors.joining("\n"));
    }
}

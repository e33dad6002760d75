package io.leadrouter.internal.tools;

import io.leadrouter.Router;
import io.leadrouter.internal.router.DefaultRouter;
import io.leadrouter.internal.tools.typedlinks.GeneratedFile;
import io.leadrouter.internal.tools.typedlinks.TypedLinks;
import java.util.stream.Collectors;
import org.springframework.core.env.Environment;

/** Does what {@code --lead.router.export} does, without ending the JVM. */
final class Exports {

    private Exports() {}

    static String write(Router router, Environment environment) {
        return TypedLinks.exports(environment, DefaultRouter.behind(router).snapshot()).stream()
                .map(GeneratedFile::write)
                .collect(Collectors.joining("\n"));
    }
}

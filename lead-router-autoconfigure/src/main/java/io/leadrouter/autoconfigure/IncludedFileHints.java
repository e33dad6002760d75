package io.leadrouter.autoconfigure;

import io.leadrouter.internal.config.model.Declarations;
import io.leadrouter.internal.config.model.IncludeLoader;
import io.leadrouter.internal.config.model.LocatedValue;
import io.leadrouter.internal.config.model.RouteEntry;
import io.leadrouter.internal.config.yaml.PlaceholderResolver;
import io.leadrouter.internal.config.yaml.RouteFileLoader;
import io.leadrouter.internal.config.yaml.RoutePropertiesReader;
import io.leadrouter.internal.core.problem.ProblemCollector;
import io.leadrouter.internal.core.table.EntryKey;
import java.nio.charset.StandardCharsets;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.springframework.aot.hint.ResourceHints;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.core.env.ConfigurableEnvironment;
import org.springframework.core.io.support.PathMatchingResourcePatternResolver;
import org.springframework.util.StringUtils;

/** Hints for the files on the class path that the properties include, directly or through other files. */
final class IncludedFileHints {

    private final ConfigurableEnvironment environment;
    private final ClassLoader loader;
    private final IncludeLoader includes;
    private final ResourceHints hints;
    private final Set<String> seen = new HashSet<>();

    // Mistakes are for startup to report, where placeholders have their values and files outside the jar exist.
    private final ProblemCollector ignored = new ProblemCollector();

    IncludedFileHints(ConfigurableListableBeanFactory beans, ResourceHints hints) {
        this.environment = beans.getBean("environment", ConfigurableEnvironment.class);
        this.loader = Objects.requireNonNull(beans.getBeanClassLoader());
        this.includes = new RouteFileLoader(
                new PathMatchingResourcePatternResolver(loader), new PlaceholderResolver(environment));
        this.hints = hints;
    }

    void hint() {
        Declarations declarations = new Declarations();
        new RoutePropertiesReader(environment, LeadRouterProperties.keys()).readInto(declarations, ignored);
        walk(declarations.root().children(), null);
    }

    private void walk(List<RouteEntry> entries, IncludeLoader.@Nullable File from) {
        for (RouteEntry entry : entries) {
            walk(entry.children(), from);
            LocatedValue<String> location = entry.text(EntryKey.INCLUDE);
            if (location != null) {
                ignored.check(
                        location.place(),
                        () -> includes.read(location.value(), from, ignored).forEach(this::visit));
            }
        }
    }

    private void visit(IncludeLoader.File file) {
        if (!seen.add(file.id())) {
            return;
        }
        // The file's name on the class path is the longest end of its URL that the class loader knows.
        String url = StringUtils.uriDecode(file.id(), StandardCharsets.UTF_8);
        for (int slash = url.indexOf('/'); slash >= 0; slash = url.indexOf('/', slash + 1)) {
            String name = url.substring(slash + 1);
            if (!name.startsWith("/") && loader.getResource(name) != null) {
                hints.registerPattern(name);
                break;
            }
        }
        walk(file.entries(), file);
    }
}

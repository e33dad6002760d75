package io.leadrouter.internal.tools.command;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.UUID;
import org.springframework.boot.context.config.ConfigDataEnvironmentPostProcessor;
import org.springframework.boot.context.event.ApplicationEnvironmentPreparedEvent;
import org.springframework.context.ApplicationListener;
import org.springframework.core.Ordered;
import org.springframework.core.env.Environment;
import org.springframework.core.env.MapPropertySource;

/**
 * Keeps an application that runs a {@link Command} quiet, unless its own properties say otherwise, and away from what
 * belongs to a running instance. It is a listener because {@code EnvironmentPostProcessor} has moved between Spring Boot 3.5 and 4.
 */
final class CommandEnvironment implements ApplicationListener<ApplicationEnvironmentPreparedEvent>, Ordered {

    /** After the configuration files are read, and before the pid file is written and logging is set up. */
    @Override
    public int getOrder() {
        return ConfigDataEnvironmentPostProcessor.ORDER + 1;
    }

    @Override
    public void onApplicationEvent(ApplicationEnvironmentPreparedEvent event) {
        if (!Command.given(event.getEnvironment()).isEmpty()) {
            event.getEnvironment()
                    .getPropertySources()
                    .addLast(new MapPropertySource(
                            "leadRouterCommand",
                            Map.of(
                                    "spring.main.banner-mode", "off",
                                    "logging.level.root", "warn",
                                    // LiveReload opens its port as soon as its bean exists.
                                    "spring.devtools.livereload.enabled", "false")));
            event.getEnvironment()
                    .getPropertySources()
                    .addFirst(new MapPropertySource("leadRouterCommandOverrides", overrides(event.getEnvironment())));
            if (!DatabaseGuard.isSwitchedOff(event.getEnvironment())) {
                event.getSpringApplication()
                        .addInitializers(
                                context -> context.getBeanFactory().addBeanPostProcessor(new DatabaseGuard(context)));
            }
        }
    }

    private static Map<String, Object> overrides(Environment environment) {
        Map<String, Object> overrides = new HashMap<>();
        // ApplicationPidFileWriter overwrites its file, and deletes it at the end.
        overrides.put(
                "spring.pid.file",
                Path.of(System.getProperty("java.io.tmpdir"), UUID.randomUUID() + ".pid")
                        .toString());
        if (!DatabaseGuard.isSwitchedOff(environment)) {
            overrides.put("spring.cassandra.schema-action", "none");
            overrides.put("spring.data.mongodb.auto-index-creation", "false");
        }
        return overrides;
    }
}

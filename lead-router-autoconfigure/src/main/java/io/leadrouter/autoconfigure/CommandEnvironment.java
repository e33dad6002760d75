package io.leadrouter.autoconfigure;

import java.util.Map;
import org.springframework.boot.context.event.ApplicationEnvironmentPreparedEvent;
import org.springframework.boot.context.logging.LoggingApplicationListener;
import org.springframework.context.ApplicationListener;
import org.springframework.core.Ordered;
import org.springframework.core.env.MapPropertySource;

/**
 * Keeps the start of an application quiet while it runs a {@link Command}, unless its own properties say otherwise. It
 * is a listener because {@code EnvironmentPostProcessor} has moved between Spring Boot 3.5 and 4.
 */
final class CommandEnvironment implements ApplicationListener<ApplicationEnvironmentPreparedEvent>, Ordered {

    /** After the configuration files are read, and before logging is set up. */
    @Override
    public int getOrder() {
        return LoggingApplicationListener.DEFAULT_ORDER - 1;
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
        }
    }
}

package io.leadrouter.autoconfigure;

import io.leadrouter.internal.tools.devtools.DebugPageConfigurer;
import io.leadrouter.internal.tools.devtools.RouteFileWatcher;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnBean;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Condition;
import org.springframework.context.annotation.ConditionContext;
import org.springframework.context.annotation.Conditional;
import org.springframework.core.env.ConfigurableEnvironment;
import org.springframework.core.env.Environment;
import org.springframework.core.type.AnnotatedTypeMetadata;

/** The debug page, and the reloading of included files. */
@AutoConfiguration(after = LeadRouterAutoConfiguration.class)
@ConditionalOnBean(ServedRouter.class)
final class DevelopmentAutoConfiguration {

    @Bean
    @Conditional(OnDebugPage.class)
    DebugPageConfigurer leadRouterDebugPage(ServedRouter served) {
        return new DebugPageConfigurer(served.router);
    }

    @Bean
    @Conditional(OnDevTools.class)
    RouteFileWatcher leadRouterFileWatcher(ServedRouter served) {
        return new RouteFileWatcher(served.router);
    }

    /**
     * DevTools adds its property defaults only where it is at work: not in tests, and not in a packaged application.
     * Its mere presence on the class path must not publish the route table.
     */
    private static boolean hasDevTools(Environment environment) {
        return environment instanceof ConfigurableEnvironment configurable
                && configurable.getPropertySources().contains("devtools");
    }

    static final class OnDevTools implements Condition {
        @Override
        public boolean matches(ConditionContext context, AnnotatedTypeMetadata metadata) {
            return hasDevTools(context.getEnvironment());
        }
    }

    static final class OnDebugPage implements Condition {
        @Override
        public boolean matches(ConditionContext context, AnnotatedTypeMetadata metadata) {
            Environment environment = context.getEnvironment();
            return environment.getProperty("lead.router.debug-page", Boolean.class, hasDevTools(environment));
        }
    }
}

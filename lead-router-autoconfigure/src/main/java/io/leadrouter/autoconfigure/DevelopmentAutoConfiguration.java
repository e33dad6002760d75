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
import org.springframework.core.type.AnnotatedTypeMetadata;

/** The debug page, and the reloading of included files. */
@AutoConfiguration(after = LeadRouterAutoConfiguration.class)
@Conditional(DevelopmentAutoConfiguration.OnDevelopment.class)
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

    /** Whether any bean of this class is wanted. Other applications then load neither it nor the tools. */
    static final class OnDevelopment implements Condition {
        @Override
        public boolean matches(ConditionContext context, AnnotatedTypeMetadata metadata) {
            return new OnDevTools().matches(context, metadata) || new OnDebugPage().matches(context, metadata);
        }
    }

    /**
     * DevTools adds its property defaults only where it is at work: not in tests, and not in a packaged application.
     * Its mere presence on the class path must not publish the route table.
     */
    static final class OnDevTools implements Condition {
        @Override
        public boolean matches(ConditionContext context, AnnotatedTypeMetadata metadata) {
            return context.getEnvironment() instanceof ConfigurableEnvironment configurable
                    && configurable.getPropertySources().contains("devtools");
        }
    }

    static final class OnDebugPage implements Condition {
        @Override
        public boolean matches(ConditionContext context, AnnotatedTypeMetadata metadata) {
            return context.getEnvironment()
                    .getProperty("lead.router.debug-page", Boolean.class, new OnDevTools().matches(context, metadata));
        }
    }
}

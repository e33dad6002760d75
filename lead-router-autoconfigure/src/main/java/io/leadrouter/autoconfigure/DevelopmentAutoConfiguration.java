package io.leadrouter.autoconfigure;

import io.leadrouter.internal.tools.devtools.DebugPageConfigurer;
import io.leadrouter.internal.tools.devtools.RouteFileWatcher;
import java.util.Objects;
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
@Conditional(DevelopmentAutoConfiguration.OnDevelopment.class)
@ConditionalOnBean(ServedRouter.class)
final class DevelopmentAutoConfiguration {
    private static final String DEBUG_PAGE = "lead.router.debug-page";

    @Bean
    @Conditional(OnDebugPage.class)
    DebugPageConfigurer leadRouterDebugPage(ServedRouter served, Environment environment) {
        return new DebugPageConfigurer(served.router, environment.getProperty(DEBUG_PAGE, Boolean.class, false));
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

    /** DevTools adds its property defaults only where it is at work, so not in tests. With its remote support, that includes a packaged application. */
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
            boolean byDefault = new OnDevTools().matches(context, metadata)
                    && !Packaging.isPackaged(Objects.requireNonNull(context.getBeanFactory()));
            return context.getEnvironment().getProperty(DEBUG_PAGE, Boolean.class, byDefault);
        }
    }
}

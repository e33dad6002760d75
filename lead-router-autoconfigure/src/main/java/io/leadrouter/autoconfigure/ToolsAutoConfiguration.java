package io.leadrouter.autoconfigure;

import io.leadrouter.RouteConfigurer;
import io.leadrouter.internal.config.yaml.RoutePropertiesReader;
import io.leadrouter.internal.tools.command.Command;
import io.leadrouter.internal.tools.command.CommandRunner;
import io.leadrouter.internal.tools.devtools.DebugPageConfigurer;
import io.leadrouter.internal.tools.devtools.LinkErrorFilter;
import io.leadrouter.internal.tools.devtools.RouteFileWatcher;
import java.util.Objects;
import java.util.stream.Stream;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnBean;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Condition;
import org.springframework.context.annotation.ConditionContext;
import org.springframework.context.annotation.Conditional;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.aot.AbstractAotProcessor;
import org.springframework.core.SpringProperties;
import org.springframework.core.env.ConfigurableEnvironment;
import org.springframework.core.env.Environment;
import org.springframework.core.type.AnnotatedTypeMetadata;

/**
 * Sets up what only a developer needs: the checks that advise, the commands, the debug page, and the reloading of included
 * files. Public only so that it can be excluded or ordered against.
 */
@AutoConfiguration(after = LeadRouterAutoConfiguration.class)
@Conditional(ToolsAutoConfiguration.OnToolsWanted.class)
public final class ToolsAutoConfiguration {

    private static final String DEBUG_PAGE = "lead.router.debug-page";

    ToolsAutoConfiguration() {}

    /** Needs no router: with that switched off, a command must say so rather than start the server. */
    @Bean
    @Conditional(OnCommand.class)
    CommandRunner leadRouterCommandRunner(ConfigurableApplicationContext context) {
        return new CommandRunner(
                context,
                () -> context.getBeanProvider(ServedRouter.class).stream()
                        .map(served -> served.router)
                        .findFirst());
    }

    @Bean
    @ConditionalOnBean(ServedRouter.class)
    DeveloperTools leadRouterTools(ConfigurableApplicationContext context, ApplicationRouterContext routerContext) {
        return new ToolsOfApplication(context, routerContext);
    }

    @Configuration(proxyBeanMethods = false)
    @ConditionalOnBean(ServedRouter.class)
    @Conditional(OnDebugPage.class)
    static final class DebugPageConfiguration {
        @Bean
        DebugPageConfigurer leadRouterDebugPage(ServedRouter served, Environment environment) {
            return new DebugPageConfigurer(served.router, environment.getProperty(DEBUG_PAGE, Boolean.class, false));
        }
    }

    @Configuration(proxyBeanMethods = false)
    @ConditionalOnBean(ServedRouter.class)
    @Conditional(OnLinkErrorPage.class)
    static final class LinkErrorPageConfiguration {
        @Bean
        LinkErrorFilter leadRouterLinkErrorFilter(ServedRouter served, Environment environment) {
            return new LinkErrorFilter(served.router, environment.getProperty(DEBUG_PAGE, Boolean.class, false));
        }
    }

    @Configuration(proxyBeanMethods = false)
    @ConditionalOnBean(ServedRouter.class)
    @Conditional(OnDevTools.class)
    static final class ReloadConfiguration {
        @Bean
        RouteFileWatcher leadRouterFileWatcher(ServedRouter served) {
            return new RouteFileWatcher(served.router);
        }
    }

    private static boolean isPackaged(ConditionContext context) {
        return Packaging.isPackaged(Objects.requireNonNull(context.getBeanFactory()));
    }

    static final class OnToolsWanted implements Condition {
        @Override
        public boolean matches(ConditionContext context, AnnotatedTypeMetadata metadata) {
            return !isPackaged(context)
                    || Stream.of("annotated", "plain-links", "access", "arguments", "actions")
                            .anyMatch(check -> context.getEnvironment().containsProperty("lead.router.checks." + check))
                    || context.getEnvironment().containsProperty("lead.router.partial")
                    || new OnDevTools().matches(context, metadata)
                    || new OnDebugPage().matches(context, metadata)
                    || new OnCommand().matches(context, metadata);
        }
    }

    /** Spring's AOT step decides conditions once, before any command is given. */
    static final class OnCommand implements Condition {
        @Override
        public boolean matches(ConditionContext context, AnnotatedTypeMetadata metadata) {
            return SpringProperties.getFlag(AbstractAotProcessor.AOT_PROCESSING)
                    || (context.getEnvironment() instanceof ConfigurableEnvironment environment
                            && !Command.given(environment).isEmpty());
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

    /** Unlike the debug page, it hides no page that works, so it needs no DevTools. An application without routes is spared the bean. */
    static final class OnLinkErrorPage implements Condition {
        @Override
        public boolean matches(ConditionContext context, AnnotatedTypeMetadata metadata) {
            boolean hasRoutes = (context.getEnvironment() instanceof ConfigurableEnvironment environment
                            && RoutePropertiesReader.placeOfFirstEntry(environment)
                                    .isPresent())
                    || Objects.requireNonNull(context.getBeanFactory())
                                    .getBeanNamesForType(RouteConfigurer.class, true, false)
                                    .length
                            > 0;
            return new OnDebugPage().matches(context, metadata)
                    || (hasRoutes
                            && !isPackaged(context)
                            && !context.getEnvironment().containsProperty(DEBUG_PAGE));
        }
    }

    static final class OnDebugPage implements Condition {
        @Override
        public boolean matches(ConditionContext context, AnnotatedTypeMetadata metadata) {
            boolean byDefault = new OnDevTools().matches(context, metadata) && !isPackaged(context);
            return context.getEnvironment().getProperty(DEBUG_PAGE, Boolean.class, byDefault);
        }
    }
}

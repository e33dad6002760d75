package io.leadrouter.autoconfigure;

import io.leadrouter.internal.core.problem.Severity;
import io.leadrouter.internal.router.TableCheck;
import io.leadrouter.internal.tools.check.BackgroundChecks;
import io.leadrouter.internal.tools.check.HandWrittenLinkCheck;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnBean;
import org.springframework.context.ApplicationContext;
import org.springframework.context.annotation.Bean;

/** The check of hand-written links. */
@AutoConfiguration(after = LeadRouterAutoConfiguration.class)
@ConditionalOnBean(ServedRouter.class)
final class PlainLinksAutoConfiguration {

    @Bean
    TableCheck leadRouterPlainLinkCheck(
            ApplicationContext context,
            ApplicationRouterContext routerContext,
            BackgroundChecks background,
            LeadRouterProperties properties) {
        HandWrittenLinkCheck check = new HandWrittenLinkCheck(
                context,
                routerContext::catalogue,
                properties.servedElsewhere(),
                routerContext.settings().redirectsTrailingSlash(),
                properties.checks().level());
        // A part of an application lacks most of what its links lead to.
        Severity severity =
                routerContext.isSlice() ? Severity.IGNORE : properties.checks().plainLinks();
        return background.at(severity, check);
    }
}

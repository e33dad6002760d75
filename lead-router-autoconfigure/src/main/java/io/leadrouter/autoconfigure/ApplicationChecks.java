package io.leadrouter.autoconfigure;

import io.leadrouter.LinkGenerator;
import io.leadrouter.internal.core.problem.ProblemCollector;
import io.leadrouter.internal.core.problem.Severity;
import io.leadrouter.internal.inspect.check.BeanCheck;
import io.leadrouter.internal.inspect.check.CrossOriginCheck;
import io.leadrouter.internal.inspect.check.RouteLinkCheck;
import io.leadrouter.internal.inspect.check.RouteVersionCheck;
import io.leadrouter.internal.inspect.check.UnreachableRouteCheck;
import io.leadrouter.internal.inspect.guards.GuardCheck;
import io.leadrouter.internal.inspect.views.ViewFiles;
import io.leadrouter.internal.mvc.dispatch.DispatcherServlets;
import io.leadrouter.internal.router.RedirectValidator;
import io.leadrouter.internal.router.TableCheck;
import io.leadrouter.internal.router.TableCheckContext;
import org.springframework.context.ConfigurableApplicationContext;

/**
 * The checks that an application's table must pass, each at the severity that the properties give it. They are no beans, and each is
 * made only where it runs, since every application pays for a bean at each start.
 */
final class ApplicationChecks implements TableCheck {

    private final ConfigurableApplicationContext context;
    private final ApplicationRouterContext routerContext;
    private final LeadRouterProperties.Checks severities;

    ApplicationChecks(ConfigurableApplicationContext context, ApplicationRouterContext routerContext) {
        this.context = context;
        this.routerContext = routerContext;
        this.severities = routerContext.properties.checks();
    }

    @Override
    public void check(TableCheckContext next, ProblemCollector problems) {

        // A part of an application may lack the real security rules, and most of what its links lead to.
        boolean whole = !routerContext.isSlice();
        if (!next.table().routes().isEmpty()) {
            checkRoutes(next, whole, problems);
        }
        if (context.containsLocalBean(SecurityConfiguration.MATCHERS)
                && context.getBean(SecurityConfiguration.MATCHERS) instanceof TableCheck rulesByName) {
            rulesByName.check(next, problems);
        }
        if (whole && severities.templates() != Severity.IGNORE && knowsTargetsOfTemplates()) {
            new RouteLinkCheck(context.getBean(ThymeleafConfiguration.TEMPLATE_FILES, ViewFiles.class))
                    .at(severities.templates())
                    .check(next, problems);
        }
        routerContext.tools().ifPresent(tools -> tools.advise(next, problems));
    }

    private void checkRoutes(TableCheckContext next, boolean whole, ProblemCollector problems) {
        new BeanCheck(context).check(next, problems);
        if (whole) {
            new RedirectValidator(routerContext.properties.localeParam()).check(next, problems);
        }
        if (context.containsBean(DispatcherServlets.ANNOTATED_MAPPING)) {
            new RouteVersionCheck(routerContext.dispatcher()::annotated).check(next, problems);
            new CrossOriginCheck(context).check(next, problems);
        }
        new UnreachableRouteCheck().at(severities.unreachable()).check(next, problems);
        GuardCheck guards = new GuardCheck(
                context,
                routerContext,
                routerContext.annotatedMappings(),
                severities.access(),
                severities.accessExceptions());
        guards.checkAnnotations(next.table(), problems);
        if (whole) {
            guards.checkPaths(next, problems);
        }
    }

    /** The application's own generator may know other targets than the table. */
    private boolean knowsTargetsOfTemplates() {
        return context.containsLocalBean(ThymeleafConfiguration.TEMPLATE_FILES)
                && context.getBean(ServedRouter.class).router.links().equals(context.getBean(LinkGenerator.class));
    }
}

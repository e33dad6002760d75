package io.leadrouter.autoconfigure;

import io.leadrouter.LinkGenerator;
import io.leadrouter.internal.core.problem.ProblemCollector;
import io.leadrouter.internal.core.problem.Severity;
import io.leadrouter.internal.mvc.mapping.DispatcherServlets;
import io.leadrouter.internal.router.RedirectValidator;
import io.leadrouter.internal.router.TableCheck;
import io.leadrouter.internal.router.TableCheckContext;
import io.leadrouter.internal.tools.check.AnnotatedCheck;
import io.leadrouter.internal.tools.check.BackgroundChecks;
import io.leadrouter.internal.tools.check.BeanCheck;
import io.leadrouter.internal.tools.check.CrossOriginCheck;
import io.leadrouter.internal.tools.check.HandWrittenLinkCheck;
import io.leadrouter.internal.tools.check.RouteArgumentCheck;
import io.leadrouter.internal.tools.check.RouteLinkCheck;
import io.leadrouter.internal.tools.check.RouteVersionCheck;
import io.leadrouter.internal.tools.check.UnreachableRouteCheck;
import io.leadrouter.internal.tools.guards.AccessCheck;
import io.leadrouter.internal.tools.guards.GuardCheck;
import io.leadrouter.internal.tools.links.ViewFiles;
import org.springframework.context.ConfigurableApplicationContext;

/**
 * All checks of an application's table, each at the severity that the properties give it. They are no beans, and each is
 * made only where it runs, since every application pays for a bean at each start.
 */
final class ApplicationChecks implements TableCheck {

    private final ConfigurableApplicationContext context;
    private final ApplicationRouterContext routerContext;
    private final LeadRouterProperties.Checks severities;
    private final BackgroundChecks background;

    ApplicationChecks(ConfigurableApplicationContext context, ApplicationRouterContext routerContext) {
        this.context = context;
        this.routerContext = routerContext;
        this.severities = routerContext.properties.checks();
        // Only a SpringApplication says when it is ready, and one that runs a command never is.
        this.background = new BackgroundChecks(
                context,
                context.containsLocalBean("springApplicationArguments")
                        && Command.given(context.getEnvironment()).isEmpty());
        context.addApplicationListener(background);
    }

    @Override
    public void check(TableCheckContext next, ProblemCollector problems) {
        background.forgetWaiting();
        // A part of an application may lack the real security rules, and most of what its links lead to.
        boolean whole = !routerContext.isSlice();
        if (!next.table().routes().isEmpty()) {
            checkRoutes(next, whole, problems);
        }
        if (context.containsLocalBean(SecurityConfiguration.MATCHERS)
                && context.getBean(SecurityConfiguration.MATCHERS) instanceof TableCheck rulesByName) {
            rulesByName.check(next, problems);
        }
        background.check(
                "annotated",
                severities.annotated(),
                (table, found) -> new AnnotatedCheck(
                                routerContext::catalogue,
                                routerContext.settings().baseUrl().prefixes().basePath(),
                                !whole)
                        .check(table, found),
                next,
                problems);
        if (whole) {
            if (severities.templates() != Severity.IGNORE && knowsTargetsOfTemplates()) {
                new RouteLinkCheck(context.getBean(ThymeleafConfiguration.TEMPLATE_FILES, ViewFiles.class))
                        .at(severities.templates())
                        .check(next, problems);
            }
            background.check("plain-links", severities.plainLinks(), this::checkHandWrittenLinks, next, problems);
        }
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
            background.check(
                    "access",
                    severities.access(),
                    new AccessCheck(
                            context,
                            routerContext,
                            severities.accessExceptions(),
                            routerContext.properties.servedElsewhere()),
                    next,
                    problems);
        }
        background.check(
                "arguments", severities.arguments(), new RouteArgumentCheck(context, routerContext), next, problems);
    }

    /** The application's own generator may know other targets than the table. */
    private boolean knowsTargetsOfTemplates() {
        return context.containsLocalBean(ThymeleafConfiguration.TEMPLATE_FILES)
                && context.getBean(ServedRouter.class).router.links().equals(context.getBean(LinkGenerator.class));
    }

    private void checkHandWrittenLinks(TableCheckContext next, ProblemCollector problems) {
        new HandWrittenLinkCheck(
                        context,
                        routerContext::catalogue,
                        routerContext.properties.servedElsewhere(),
                        routerContext.settings().redirectsTrailingSlash())
                .check(next, problems);
    }
}

package io.leadrouter.autoconfigure;

import io.leadrouter.internal.core.problem.ProblemCollector;
import io.leadrouter.internal.core.table.RouteTarget;
import io.leadrouter.internal.router.RouterSettings;
import io.leadrouter.internal.router.TableCheckContext;
import io.leadrouter.internal.tools.advice.AccessCheck;
import io.leadrouter.internal.tools.advice.AnnotatedCheck;
import io.leadrouter.internal.tools.advice.BackgroundChecks;
import io.leadrouter.internal.tools.advice.HandWrittenLinkCheck;
import io.leadrouter.internal.tools.advice.RouteArgumentCheck;
import io.leadrouter.internal.tools.command.Command;
import io.leadrouter.internal.tools.webmvctest.AbsentControllers;
import java.util.List;
import java.util.Map;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.web.servlet.mvc.method.RequestMappingInfo;

/** Runs each check that only advises at the severity that the properties give it. */
final class ToolsOfApplication implements DeveloperTools {

    private final ConfigurableApplicationContext context;
    private final ApplicationRouterContext routerContext;
    private final boolean runsCommand;
    private final BackgroundChecks background;

    ToolsOfApplication(ConfigurableApplicationContext context, ApplicationRouterContext routerContext) {
        this.context = context;
        this.routerContext = routerContext;
        this.runsCommand = !Command.given(context.getEnvironment()).isEmpty();
        // Only a SpringApplication says when it is ready, and one that runs a command never is.
        this.background =
                new BackgroundChecks(context, context.containsLocalBean("springApplicationArguments") && !runsCommand);
        context.addApplicationListener(background);
    }

    @Override
    public void advise(TableCheckContext next, ProblemCollector problems) {
        background.forgetWaiting();
        LeadRouterProperties.Checks checks = routerContext.properties.checks();
        List<String> servedElsewhere = routerContext.properties.servedElsewhere();
        RouterSettings settings = routerContext.settings();
        boolean whole = !routerContext.isSlice();
        boolean hasRoutes = !next.table().routes().isEmpty();
        if (hasRoutes && whole && isWanted("access")) {
            background.check(
                    "access",
                    checks.access(),
                    new AccessCheck(context, routerContext, checks.accessExceptions(), servedElsewhere),
                    next,
                    problems);
        }
        if (hasRoutes && isWanted("arguments")) {
            background.check(
                    "arguments", checks.arguments(), new RouteArgumentCheck(context, routerContext), next, problems);
        }
        if (hasRoutes && whole && isWanted("actions")) {
            background.check(
                    "actions",
                    checks.actions(),
                    (table, found) ->
                            table.unrouted().get().forEach(method -> found.add(method.place(), method.text())),
                    next,
                    problems);
        }
        // These two are made where they run, since loading their classes would hold up the start.
        if (isWanted("annotated")) {
            background.check(
                    "annotated",
                    checks.annotated(),
                    (table, found) -> new AnnotatedCheck(
                                    routerContext::catalogue,
                                    settings.baseUrl().prefixes().basePath(),
                                    !whole)
                            .check(table, found),
                    next,
                    problems);
        }
        if (whole && isWanted("plain-links")) {
            background.check(
                    "plain-links",
                    checks.plainLinks(),
                    (table, found) -> new HandWrittenLinkCheck(
                                    context,
                                    routerContext::catalogue,
                                    servedElsewhere,
                                    settings.redirectsTrailingSlash())
                            .check(table, found),
                    next,
                    problems);
        }
    }

    private boolean isWanted(String check) {
        return runsCommand
                || !Packaging.isPackaged(context.getBeanFactory())
                || context.getEnvironment().containsProperty("lead.router.checks." + check);
    }

    @Override
    public Map<RequestMappingInfo, RouteTarget.Action> absentMappings() {
        return new AbsentControllers(context).mappings();
    }
}

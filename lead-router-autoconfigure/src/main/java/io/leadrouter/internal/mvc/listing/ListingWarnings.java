package io.leadrouter.internal.mvc.listing;

import io.leadrouter.Router;
import io.leadrouter.internal.core.table.Libraries;
import io.leadrouter.internal.core.table.TableRoute;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.logging.LogFactory;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerMapping;

/** Says where the application's code around Spring's annotated mapping may not cover a route. */
record ListingWarnings(ConfigurableApplicationContext context, String mappingName) {

    private static final int MAX_NAMES = 5;

    void ofPatterns(RequestMappingHandlerMapping mapping, RouteRegistrations listed) {
        ofApproximations(listed.approximated);
        ofUnseenPaths(
                mapping,
                listed.actions.values().stream()
                        .filter(action -> action.takenOver() && action.isRenamed())
                        .toList());
    }

    private void ofApproximations(List<TableRoute> routes) {
        if (!routes.isEmpty()) {
            warn(
                    "No pattern of Spring's can say the path of "
                            + some(routes.stream().map(TableRoute::toString).toList()) + ". The bean '" + mappingName
                            + "' lists a wider one that ends in /**. Its getHandler is exact, but check any rule that you build from its getHandlerMethods.");
        }
    }

    /** @param moved the actions whose URLs have changed since the application's beans were created */
    void ofStaleCopies(List<ListedAction> moved) {
        List<String> holders = Arrays.stream(context.getBeanFactory().getDependentBeans(mappingName))
                .filter(this::isTheApplications)
                .toList();
        if (moved.stream().anyMatch(action -> action.takenOver() || !holders.isEmpty())) {
            warn(
                    "The URL of " + names(moved) + " has changed in the bean '" + mappingName + "' after "
                            + (holders.isEmpty() ? "other beans" : holders)
                            + " could list it. A rule that was built from its getHandlerMethods before now misses the new URL. Build it on ContextRefreshedEvent, and again after a reload.");
        }
    }

    /** @param renamed the actions whose routes have a URL that their annotations lack */
    private void ofUnseenPaths(RequestMappingHandlerMapping mapping, List<ListedAction> renamed) {
        if (!renamed.isEmpty()) {
            MappingOverrides.shapingMappings(mapping)
                    .ifPresent(method -> warn(method + " of the bean '" + mappingName
                            + "' has not seen the URLs that routes give to " + names(renamed)
                            + ". If it collects URLs for a rule, read them from getHandlerMethods instead."));
        }
    }

    private static String names(List<ListedAction> actions) {
        return some(actions.stream()
                .map(ListedAction::action)
                .map(action -> action.controllerType().getSimpleName() + "."
                        + action.method().getName())
                .toList());
    }

    private boolean isTheApplications(String name) {
        Class<?> type = context.containsBean(name) ? context.getType(name, false) : null;
        return type != null && !Libraries.contain(type);
    }

    private static String some(List<String> names) {
        return String.join(", ", names.subList(0, Math.min(names.size(), MAX_NAMES)))
                + (names.size() > MAX_NAMES ? " and " + (names.size() - MAX_NAMES) + " more" : "");
    }

    private static void warn(String message) {
        LogFactory.getLog(Router.class).warn(message);
    }
}

package io.leadrouter.internal.mvc.arguments;

import io.leadrouter.Link;
import io.leadrouter.LinkException;
import io.leadrouter.internal.core.link.ParamsCondition;
import io.leadrouter.internal.core.match.MatchResult;
import io.leadrouter.internal.core.match.UrlConditions;
import io.leadrouter.internal.core.table.RouteTable;
import io.leadrouter.internal.core.table.TableRoute;
import io.leadrouter.internal.core.url.PercentEncoding;
import io.leadrouter.internal.core.url.QueryString;
import io.leadrouter.internal.mvc.request.PathVariables;
import io.leadrouter.internal.router.DefaultRouter;
import io.leadrouter.internal.router.RouterSnapshot;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.BeanUtils;
import org.springframework.util.CollectionUtils;
import org.springframework.util.ObjectUtils;
import org.springframework.web.servlet.HandlerMapping;
import org.springframework.web.servlet.SmartView;
import org.springframework.web.servlet.view.RedirectView;
import org.springframework.web.servlet.view.UrlBasedViewResolver;

/**
 * The view of {@code redirect:route:NAME}. Values come from a query after the name, then from the model, which in a redirect holds the
 * {@code RedirectAttributes}, and then from the request's path variables.
 */
public final class RouteRedirectView implements SmartView {

    public static final String PREFIX = UrlBasedViewResolver.REDIRECT_URL_PREFIX + "route:";

    private final String written;
    private final DefaultRouter router;

    /** @param written what follows {@link #PREFIX} */
    RouteRedirectView(String written, DefaultRouter router) {
        this.written = written;
        this.router = router;
    }

    /** Returns the name or action in what follows {@link #PREFIX}. */
    public static String targetOf(String written) {
        String target = written.split("\\?", 2)[0];
        int fragment = RouteTable.indexOfFragment(target);
        return fragment < 0 ? target : target.substring(0, fragment);
    }

    /** Says why no such view may lead to a route; null if it may. */
    public static @Nullable String refusalOf(TableRoute route) {
        return route.options().needsKeys()
                ? PREFIX + " does not lead to " + route
                        + ", which is signed or sealed: a view name may hold what a visitor has sent. Use Link.redirectName()."
                : null;
    }

    @Override
    public boolean isRedirectView() {
        return true;
    }

    @Override
    public void render(@Nullable Map<String, ?> model, HttpServletRequest request, HttpServletResponse response)
            throws Exception {
        Link link = link(model == null ? Map.of() : model, request);
        String refusal = link.route() instanceof TableRoute route ? refusalOf(route) : null;
        if (refusal != null) {
            throw new LinkException(refusal);
        }
        // Spring's own view saves the flash attributes, and minds a status that the action has chosen.
        RedirectView view = new RedirectView(link.path(), false, true, false);
        view.setExpandUriTemplateVariables(false);
        view.render(Map.of(), request, response);
    }

    private Link link(Map<String, ?> model, HttpServletRequest request) {
        String target = targetOf(written);
        MatchResult current = PathVariables.matchOf(request);
        RouterSnapshot snapshot = router.snapshot();
        String name = RouteTable.absolute(
                target, current == null ? null : current.route().scope());
        List<TableRoute> routes = snapshot.table().find(name).isEmpty()
                ? snapshot.annotatedRoutes().find(name)
                : snapshot.table().find(name);
        Set<String> parameters =
                routes.stream().flatMap(route -> route.paramNames().stream()).collect(Collectors.toSet());
        Map<String, Object> values = new LinkedHashMap<>();
        QueryString query = UrlConditions.queryOf(written.substring(target.length()));
        query.pairs()
                .forEach(pair -> values.put(
                        pair.name(), query.values(pair.name()).size() == 1 ? pair.value() : query.values(pair.name())));
        model.forEach((key, value) -> {
            if (value != null && (parameters.contains(key) || isSimple(value))) {
                values.putIfAbsent(key, value);
            }
        });
        if (request.getAttribute(HandlerMapping.URI_TEMPLATE_VARIABLES_ATTRIBUTE) instanceof Map<?, ?> variables) {
            Map<?, ?> sent = variables instanceof PathVariables own ? own.match.params() : variables;
            routes.stream()
                    .flatMap(route -> route.variables().stream())
                    .filter(sent::containsKey)
                    .forEach(variable -> values.putIfAbsent(variable, sent.get(variable)));
        }
        // A condition such as params = "done" is met by the name alone.
        routes.stream()
                .flatMap(route -> ParamsCondition.requiredBy(route).stream())
                .filter(flag -> routes.stream()
                        .allMatch(route -> ParamsCondition.requiredBy(route).contains(flag)))
                .forEach(flag -> values.putIfAbsent(flag, ""));
        Link link = router.links().to(target).with(values);
        int fragment = written.indexOf('#', target.length());
        return fragment < 0 ? link : link.fragment(PercentEncoding.decode(written.substring(fragment + 1)));
    }

    /** As in Spring's redirects, only simple values and lists of them join the query. */
    private static boolean isSimple(Object value) {
        Object listed = ObjectUtils.isArray(value) ? CollectionUtils.arrayToList(value) : value;
        Collection<?> items = listed instanceof Collection<?> all ? all : List.of(value);
        return !items.isEmpty()
                && items.stream().allMatch(item -> item != null && BeanUtils.isSimpleValueType(item.getClass()));
    }
}

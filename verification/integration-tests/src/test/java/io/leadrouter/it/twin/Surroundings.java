package io.leadrouter.it.twin;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * What stands around the actions, Spring Security apart.
 *
 * @param hiddenMethodFilter the value of Spring Boot's property, or empty to leave it unset
 * @param errorPage the path that the container shows for a 404 and a 409, or empty for Spring Boot's own
 * @param dispatchTargets where the actions of these names forward, include or redirect to
 */
record Surroundings(
        Container container,
        String contextPath,
        String servletPath,
        SecondServlet secondServlet,
        String forwardHeaders,
        String trailingSlash,
        String hiddenMethodFilter,
        boolean problemDetails,
        boolean lazyMultipart,
        String errorPage,
        List<String> corsPatterns,
        List<Interceptor> interceptors,
        Map<String, String> dispatchTargets) {

    enum Container {
        TOMCAT,
        JETTY
    }

    enum SecondServlet {
        NONE,
        /** A {@code DispatcherServlet} whose child context has {@code @EnableWebMvc}, and so mappings of its own. */
        OWN_MAPPINGS,
        /** A {@code DispatcherServlet} whose child context is empty, so that it finds the parent's mappings. */
        PARENTS_MAPPINGS,
        PLAIN
    }

    record Interceptor(String include, List<String> exclude, boolean refuses, boolean asBean) {}

    /** The container and the second servlet go round with the seed, so that a short run has every pair of them. */
    static Surroundings generate(Dice dice, long seed, Table table) {
        String servletPath = dice.percent(30) ? "/mvc" : "";
        Map<String, String> targets = new TreeMap<>();
        for (String action : ActionsController.DISPATCHING) {
            targets.put(action, servletPath + table.path(dice) + dice.oneOf("", "", "?q=inner"));
        }
        return new Surroundings(
                Container.values()[Math.floorMod(seed, 2)],
                dice.oneOf("", "", "/shop", "/posts"),
                servletPath,
                SecondServlet.values()[Math.floorMod(seed / 2, 4)],
                dice.oneOf("none", "framework", "framework", "native"),
                dice.oneOf("redirect", "strict"),
                dice.oneOf("", "", "", "", "true", "false"),
                dice.percent(30),
                dice.percent(20),
                dice.percent(25) ? servletPath + table.path(dice) : "",
                dice.times(0, 2, () -> table.guardPattern(dice)),
                dice.times(
                        0,
                        3,
                        () -> new Interceptor(
                                dice.percent(25) ? "/**" : table.guardPattern(dice),
                                dice.times(0, 1, () -> table.guardPattern(dice)),
                                dice.percent(30),
                                dice.percent(30))),
                targets);
    }

    String yaml() {
        return """
                server.servlet.context-path: '%s'
                server.servlet.session.tracking-modes: cookie
                server.forward-headers-strategy: %s
                server.request.header.forwarded.use-prefix: %s
                spring.mvc.servlet.path: '%s'
                spring.mvc.problemdetails.enabled: %s
                spring.servlet.multipart.resolve-lazily: %s
                """.formatted(
                                contextPath,
                                forwardHeaders,
                                forwardHeaders.equals("framework"),
                                servletPath.isEmpty() ? "/" : servletPath,
                                problemDetails,
                                lazyMultipart)
                + (hiddenMethodFilter.isEmpty()
                        ? ""
                        : "spring.mvc.hiddenmethod.filter.enabled: " + hiddenMethodFilter + "\n");
    }
}

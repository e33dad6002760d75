package io.leadrouter.internal.config;

import static org.assertj.core.api.Assertions.assertThat;

import io.leadrouter.Link;
import io.leadrouter.LinkException;
import io.leadrouter.LinkGenerator;
import io.leadrouter.Route;
import io.leadrouter.RouteConfigurer;
import io.leadrouter.support.App;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.springframework.web.servlet.HandlerInterceptor;
import org.springframework.web.servlet.config.annotation.InterceptorRegistry;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;

/** Two applications with the same routes, in YAML and in Java. Each question goes to both, and they must agree. */
record Twins(App yaml, App java) implements AutoCloseable {

    /**
     * Starts both and compares their tables.
     *
     * @param files what both have; application.yml holds the properties that Java cannot set
     * @param routes the keys below {@code lead.router} that the configurer stands for
     */
    static Twins start(
            Map<String, String> files, String routes, Class<? extends RouteConfigurer> configurer, Class<?>... beans) {
        Map<String, String> withRoutes = new HashMap<>(files);
        withRoutes.merge("application.yml", underRouter(routes), (shared, own) -> shared + "\n---\n" + own);
        App yaml = App.start(withRoutes, with(beans, LinkProbe.class));
        Twins twins = new Twins(yaml, App.start(files, with(beans, LinkProbe.class, configurer)));
        assertThat(describe(twins.java)).as("Java's table").isNotEmpty().isEqualTo(describe(yaml));
        return twins;
    }

    static String underRouter(String keys) {
        return "lead.router:\n" + keys.indent(2);
    }

    private static Class<?>[] with(Class<?>[] beans, Class<?>... more) {
        return Stream.concat(Arrays.stream(beans), Arrays.stream(more)).toArray(Class<?>[]::new);
    }

    private static List<String> describe(App app) {
        return app.router().routes().stream()
                .map(route -> Arrays.asList(
                                line(route),
                                route.host(),
                                route.scheme(),
                                route.scope(),
                                route.middleware(),
                                new TreeMap<>(route.defaults()))
                        .toString())
                .toList();
    }

    static String line(Route route) {
        return (String.join("|", route.methods()) + " " + route.template() + " " + route.target() + " as "
                        + route.name())
                .strip();
    }

    /** The routes as lines in the short form. */
    List<String> table() {
        return yaml.router().routes().stream().map(Twins::line).toList();
    }

    Route route(String name) {
        return yaml.router().route(name).orElseThrow();
    }

    String get(String target, String... headers) {
        return send("GET", target, "", headers);
    }

    /** The body of a 200; otherwise the status, and the location if there is one. */
    String send(String method, String target, String body, String... headers) {
        String answer = answer(yaml, method, target, body, headers);
        assertThat(answer(java, method, target, body, headers))
                .as("Java's answer to %s", target)
                .isEqualTo(answer);
        return answer;
    }

    private static String answer(App app, String method, String target, String body, String... headers) {
        App.Reply reply = app.send(method, target, body, headers);
        String location = reply.header("Location");
        return reply.status() == 200
                ? reply.body()
                : reply.status()
                        + (location == null ? "" : " " + location.replace("http://localhost:" + app.port(), ""));
    }

    /** A link made outside a request. */
    String link(String target, Map<String, ?> params) {
        String link = yaml.links().path(target, params);
        assertThat(java.links().path(target, params))
                .as("Java's link to %s", target)
                .isEqualTo(link);
        return link;
    }

    /** A link made while a page is answered; the parameters are written as {@code name=value}. */
    String linkFrom(String page, String target, String... params) {
        return get(page, "Link-To: " + target, "Link-With: " + String.join(" ", params));
    }

    @Override
    public void close() {
        yaml.close();
        java.close();
    }

    /**
     * Answers any request that has a Link-To header with the link that its page would show, or why there is none.
     * Places are left out, as the twins differ in them.
     */
    record LinkProbe(LinkGenerator links) implements WebMvcConfigurer, HandlerInterceptor {

        @Override
        public void addInterceptors(InterceptorRegistry registry) {
            registry.addInterceptor(this);
        }

        @Override
        public boolean preHandle(HttpServletRequest request, HttpServletResponse response, Object handler)
                throws IOException {
            String target = request.getHeader("Link-To");
            if (target == null) {
                return true;
            }
            Link link = links.to(target);
            Matcher param =
                    Pattern.compile("(\\w+)=(\\S*)").matcher(Objects.toString(request.getHeader("Link-With"), ""));
            while (param.find()) {
                link = link.with(param.group(1), param.group(2).isEmpty() ? null : param.group(2));
            }
            try {
                response.getWriter().write(link.path());
            } catch (LinkException refused) {
                response.getWriter().write("(" + refused.getMessage().replaceAll(" \\(\\S+:\\d+\\)", "") + ")");
            }
            return false;
        }
    }
}

package io.leadrouter.support;

import io.leadrouter.RouteResolver;
import java.util.Map;
import java.util.Optional;
import org.springframework.stereotype.Component;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.servlet.HandlerInterceptor;

/** The beans that the routes of these tests name. */
public final class Controllers {

    private Controllers() {}

    public static Class<?>[] all() {
        return new Class<?>[] {Pages.class, Posts.class, Legacy.class, StaffOnly.class, BySlug.class};
    }

    @RestController
    public static class Pages {
        public String home() {
            return "home";
        }

        public String login() {
            return "login";
        }

        public String cart() {
            return "cart";
        }
    }

    @RestController
    public static class Posts {
        public String index() {
            return "index";
        }

        public String view(@PathVariable String id) {
            return "post " + id;
        }

        public String delete(@PathVariable String id) {
            return "deleted " + id;
        }

        public String archive() {
            return "archive";
        }
    }

    @RestController
    public static class Legacy {
        @GetMapping("/legacy/{code}")
        public String show(@PathVariable String code) {
            return code;
        }
    }

    @Component("staffOnly")
    public static class StaffOnly implements HandlerInterceptor {}

    @Component("bySlug")
    public static class BySlug implements RouteResolver {
        @Override
        public Optional<Map<String, Object>> resolve(Map<String, Object> params) {
            return Optional.of(Map.of("id", params.get("slug")));
        }

        @Override
        public Optional<Map<String, Object>> reverse(Map<String, Object> params) {
            return Optional.of(Map.of("slug", params.get("id")));
        }
    }
}

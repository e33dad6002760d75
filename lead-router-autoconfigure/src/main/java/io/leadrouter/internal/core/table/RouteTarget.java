package io.leadrouter.internal.core.table;

import io.leadrouter.Route;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.springframework.web.servlet.function.HandlerFunction;

/** What answers at a route. {@code toString()} is what {@link Route#target()} shows. */
public sealed interface RouteTarget {

    /**
     * A controller's method.
     *
     * @param controller the class's name without package and "Controller"
     * @param action the name that links use; without the group's {@code action-prefix}
     * @param methodName the name with that prefix
     * @param method null where controllers are unknown: without a Spring context, or in a test slice
     */
    record Action(
            String controller,
            String action,
            String methodName,
            @Nullable ActionMethod method) implements RouteTarget {

        /** {@code ListItems} and {@code showAll} give {@code listItems.showAll}, given a dot. */
        public static String join(String controller, char separator, String action) {
            return NamingStyle.CAMEL.spell(controller) + separator + action;
        }

        /** {@code com.example.PostsController} is {@code Posts}. */
        public static String shortName(String className) {
            String simple = className.substring(Math.max(className.lastIndexOf('.'), className.lastIndexOf('$')) + 1);
            return simple.endsWith("Controller") && !simple.equals("Controller")
                    ? simple.substring(0, simple.length() - "Controller".length())
                    : simple;
        }

        @Override
        public String toString() {
            return controller + "::" + methodName;
        }
    }

    record Function(HandlerFunction<?> function) implements RouteTarget {
        @Override
        public String toString() {
            return "function";
        }
    }

    /** Something outside the table that is no controller's method, such as static files. */
    record Other(String description) implements RouteTarget {
        @Override
        public String toString() {
            return description;
        }
    }

    record View(String name) implements RouteTarget {
        @Override
        public String toString() {
            return "view " + name;
        }
    }

    /**
     * A redirect.
     *
     * @param to a link target, or a path or URL with <code>{name}</code> for parameters
     * @param keepsQuery whether a redirect to a path or URL keeps the query, as one to a route always does
     */
    record Redirect(String to, int status, boolean keepsQuery) implements RouteTarget {

        /** A parameter in a path or URL. */
        public static final Pattern PLACEHOLDER = Pattern.compile("\\{(\\w+)}");

        public boolean isToRoute() {
            return !to.startsWith("/") && !to.contains("://");
        }

        @Override
        public String toString() {
            return "redirect " + to;
        }
    }
}

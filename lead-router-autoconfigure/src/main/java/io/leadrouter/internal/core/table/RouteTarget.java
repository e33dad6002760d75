package io.leadrouter.internal.core.table;

import io.leadrouter.Route;
import org.jspecify.annotations.Nullable;
import org.springframework.web.servlet.function.HandlerFunction;

/** What answers at a route. {@code toString()} is what {@link Route#target()} shows. */
public sealed interface RouteTarget {

    /** A class's name without the numbers that the JVM gives lambdas and proxies, which differ between starts. */
    static String stableName(String className) {
        return className.replaceFirst("(\\$\\$Lambda|\\$Proxy)[$/\\d].*", "$1");
    }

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
     * @param to a link target, or the text of a {@link RedirectUrl}
     * @param status {@link #PERMANENT} if the route names none
     * @param keepsQuery whether a redirect to a path or URL keeps the query, as one to a route always does
     */
    record Redirect(String to, int status, boolean keepsQuery) implements RouteTarget {

        /** Stands for 301 after a GET or HEAD, and else for 308, with which a client sends its body again. */
        public static final int PERMANENT = 0;

        public int statusFor(String method) {
            if (status != PERMANENT) {
                return status;
            }
            return method.equals("GET") || method.equals("HEAD") ? 301 : 308;
        }

        public boolean isPermanent() {
            return status == PERMANENT || status == 301 || status == 308;
        }

        public boolean isToRoute() {
            return !to.startsWith("/") && !to.startsWith("[/") && !to.contains("://");
        }

        @Override
        public String toString() {
            return "redirect " + to;
        }
    }
}

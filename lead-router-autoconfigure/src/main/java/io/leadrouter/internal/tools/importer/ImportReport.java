package io.leadrouter.internal.tools.importer;

import io.leadrouter.internal.core.endpoint.Endpoint;
import io.leadrouter.internal.core.table.ActionKey;
import io.leadrouter.internal.core.table.ActionMethod;
import io.leadrouter.internal.tools.files.Sections;
import jakarta.servlet.ServletResponse;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.env.OriginTrackedMapPropertySource;
import org.springframework.core.annotation.AnnotatedElementUtils;
import org.springframework.core.env.ConfigurableEnvironment;
import org.springframework.core.env.PropertySource;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.ResponseBody;

/**
 * What an import tells the developer.
 *
 * @param all the application's own annotated mappings
 * @param reasons why a method stays annotated
 * @param problems those that the application's present routes will have beside the new ones
 * @param unread the controllers of other profiles whose mappings could not be read
 * @param elsewhere the mappings of controllers that only another profile has
 * @param annotationReaders the classes that read mapping annotations
 */
record ImportReport(
        List<Endpoint> all,
        List<ImportedRoute> moved,
        Map<ActionKey, String> reasons,
        List<String> problems,
        List<String> unread,
        List<String> elsewhere,
        List<String> annotationReaders,
        ConfigurableEnvironment environment) {

    private static final String RESOURCES = "src/main/resources/";

    String ofNothing() {
        return all.isEmpty()
                ? "The application has no annotated mappings of its own, so no file was written."
                : "No mapping can be moved, so no file was written.\n" + staying();
    }

    String of(Path file) {
        String path = file.normalize().toString().replace('\\', '/');
        String location = path.contains(RESOURCES)
                ? "classpath:" + path.substring(path.lastIndexOf(RESOURCES) + RESOURCES.length())
                : "file:" + path;
        String locale = environment.getProperty("lead.router.locale-param", "locale");
        boolean setsLocale = moved.stream()
                .anyMatch(route -> route.endpoint().route().variables().contains(locale));
        return "Moved %d of %d mappings to %s. Each of their requests goes to the same method as before, with the same values.\n\n"
                        .formatted(moved.size(), all.size(), file)
                + (usesPropertiesFile()
                        ? asProperties(location, setsLocale ? locale : null)
                        : asYaml(location, setsLocale ? locale : null))
                + (path.contains(RESOURCES)
                        ? ""
                        : "\nThe file lies outside " + RESOURCES + ", so it will not be in the application's jar.\n")
                + staying()
                + Sections.of(
                        "These exist only in other profiles or set-ups. To move them too, import again there, into another file:",
                        elsewhere)
                + Sections.of("Your present routes will then have these problems:", problems)
                + Sections.of(
                        "These controllers of other profiles could not be read, so check that they take no request from a route:",
                        unread)
                + Sections.of(
                        "These classes read mapping annotations. They miss a method without one, and see its old URL after a rename:",
                        annotationReaders)
                + Sections.of("These things differ for all routes:", differences())
                + Sections.of("The annotations can stay. Before you remove one:", beforeRemoving());
    }

    /** Whether the application has application.properties and no application.yml. */
    private boolean usesPropertiesFile() {
        List<String> files = environment.getPropertySources().stream()
                .filter(OriginTrackedMapPropertySource.class::isInstance)
                .map(PropertySource::getName)
                .toList();
        return !files.isEmpty() && files.stream().allMatch(name -> name.contains(".properties"));
    }

    private String asProperties(String location, @Nullable String locale) {
        boolean hasRoutes = Stream.of("", ".path", ".include", ".routes[0]", ".resources")
                .anyMatch(key -> environment.containsProperty("lead.router.routes[0]" + key));
        return "Add this to application.properties"
                + (hasRoutes ? ", and raise the numbers of the routes that it has by one" : "") + ":\n\n"
                + (locale == null
                        ? ""
                        : "# Or else {" + locale + "} sets the locale of the request.\nlead.router.locale-param=\n")
                + "lead.router.routes[0].include=" + location + "\n";
    }

    private static String asYaml(String location, @Nullable String locale) {
        return """
                Add this to application.yml, before any routes that it has:

                lead:
                  router:
                %s    routes:
                      - include: %s
                """.formatted(
                        locale == null
                                ? ""
                                : "    locale-param: ''  # or else {" + locale + "} sets the locale of the request\n",
                        location.matches("[\\w:/.-]+") ? location : "'" + location.replace("'", "''") + "'");
    }

    private String staying() {
        return Sections.of(
                "These stay annotated:",
                all.stream()
                        .filter(endpoint -> reasons.containsKey(RouteImporter.identity(endpoint)))
                        .map(endpoint -> endpoint.summary() + "\n    " + reasons.get(RouteImporter.identity(endpoint)))
                        .sorted()
                        .toList());
    }

    private List<String> differences() {
        List<String> differences = new ArrayList<>();
        if (!environment.getProperty("lead.router.trailing-slash", "").equalsIgnoreCase("strict")) {
            differences.add(
                    "A URL that differs by a trailing slash is redirected with a 308. For a 404, set lead.router.trailing-slash=strict.");
        }
        differences.add("The Allow header of a 405 also lists HEAD and OPTIONS.");
        differences.add("A path with //, . or .. matches no route, and neither does the bare servlet path.");
        differences.add("Where two mappings tie, the first route answers, and there is no 500.");
        if (moved.stream().anyMatch(route -> route.endpoint().route().methods().isEmpty())) {
            differences.add("HEAD goes where GET goes, even if a less specific mapping names GET.");
        }
        if (moved.stream().anyMatch(route -> route.template().contains("[^/"))) {
            differences.add(
                    "A variable whose regex has [^/] refuses an escaped slash (%2F), as Tomcat does by default.");
        }

        return differences;
    }

    private List<String> beforeRemoving() {
        List<String> notes = new ArrayList<>();
        if (!annotationReaders.isEmpty()) {
            notes.add(
                    "Change the classes above to ask RequestMappingHandlerMapping.getHandlerMethods(), which follows the routes.");
        }
        notes.add(
                "Keep takes-over in the file. It has Spring's mapping list the method for the guards that ask there.");
        List<String> unnamed = moved.stream()
                .filter(route -> namesNoView(route.action()))
                .map(ImportedRoute::target)
                .distinct()
                .sorted()
                .toList();
        if (!unnamed.isEmpty()) {
            notes.add(
                    "Return the view's name from " + String.join(", ", unnamed)
                            + ". Without the annotation, the default view is named after the action (posts/view for Posts::view) and not after the URL.");
        }
        notes.add(
                "Without the annotation, an existing static file or a view controller wins over a route that matches through a variable.");
        notes.add("MvcUriComponentsBuilder, #mvc.url and tests with standaloneSetup read the annotation.");
        return notes;
    }

    private static boolean namesNoView(ActionMethod action) {
        Class<?> result = action.method().getReturnType();
        boolean answersItself = AnnotatedElementUtils.hasAnnotation(action.controllerType(), ResponseBody.class)
                || AnnotatedElementUtils.hasAnnotation(action.method(), ResponseBody.class)
                || Arrays.stream(action.method().getParameterTypes()).anyMatch(ServletResponse.class::isAssignableFrom);
        return !answersItself
                && (result == void.class || Map.class.isAssignableFrom(result) || Model.class.isAssignableFrom(result));
    }
}

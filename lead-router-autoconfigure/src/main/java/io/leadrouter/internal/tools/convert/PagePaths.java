package io.leadrouter.internal.tools.convert;

import io.leadrouter.internal.core.endpoint.Endpoint;
import io.leadrouter.internal.core.problem.ProblemException;
import io.leadrouter.internal.core.table.ActionMethod;
import io.leadrouter.internal.core.table.RouteTarget;
import io.leadrouter.internal.core.template.TemplatePart;
import io.leadrouter.internal.inspect.views.LinkPath;
import io.leadrouter.internal.inspect.views.UrlText;
import io.leadrouter.internal.inspect.views.ViewFile;
import io.leadrouter.internal.router.RouterSnapshot;
import io.leadrouter.internal.tools.classes.ClassConstants;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.springframework.core.env.Environment;
import org.springframework.util.StringUtils;
import org.springframework.web.servlet.view.UrlBasedViewResolver;

/** Works out what a relative link is relative to, from the actions whose code names its template. */
final class PagePaths {

    private final List<Endpoint> endpoints;
    private final String servletPath;
    private final List<ViewFile> templates;
    private final Supplier<ClassConstants> constants;

    /** The name of the templates' folder, with a slash on each side. */
    private final String root;

    private final Map<ViewFile, Optional<String>> folders = new HashMap<>();

    PagePaths(
            RouterSnapshot snapshot,
            Environment environment,
            List<ViewFile> templates,
            Supplier<ClassConstants> constants) {
        this.endpoints = snapshot.endpoints().all();
        this.servletPath = snapshot.baseUrl().servletPath();
        this.templates = templates;
        this.constants = constants;
        this.root = environment
                .getProperty("spring.thymeleaf.prefix", "templates/")
                .replaceFirst("^(?:.*[/:])?([^/]+)/$", "/$1/");
    }

    /**
     * Returns a URL that starts at the context path. Only an id counts as a relative start, since another expression may give a whole path.
     *
     * @throws ProblemException if it is relative, and its page may have more than one folder
     */
    UrlText resolve(UrlText url, ViewFile file) {
        UrlText.Piece first = url.pieces().get(0);
        if (first.computed() ? !Expressions.isId(first.text()) : !first.text().matches("(?s)\\w.*")) {
            return url;
        }
        return UrlText.literal(
                        folders.computeIfAbsent(file, this::folderOf)
                                .orElseThrow(
                                        () -> new ProblemException(
                                                "It is relative, and not all pages that show it are known to lie under one literal path.")))
                .plus(url);
    }

    private Optional<String> folderOf(ViewFile file) {
        String name = "/" + StringUtils.stripFilenameExtension(file.name());
        if (!name.contains(root)) {
            return Optional.empty();
        }
        String view = name.substring(name.lastIndexOf(root) + root.length());
        Pattern inclusion = Pattern.compile("(?i)<base\\s|(?:~\\{|(?:replace|insert|include|decorate)=.)\\s*'?/?"
                + Pattern.quote(view) + "(?![\\w/-])");
        if (templates.stream()
                .anyMatch(template -> inclusion.matcher(template.text()).find())) {
            return Optional.empty();
        }
        Pattern named = Pattern.compile("/?" + Pattern.quote(view) + "(\\.html)?(\\s*::.*)?");
        List<List<Endpoint>> pages = constants.get().texts().stream()
                .filter(constant -> !constant.method().isEmpty()
                        && named.matcher(constant.text()).matches())
                .map(constant -> constant.text().contains("::") ? List.<Endpoint>of() : endpointsOf(constant))
                .toList();
        List<String> found = Stream.concat(
                        pages.stream().flatMap(List::stream),
                        endpoints.stream()
                                .filter(endpoint ->
                                        named.matcher(viewOf(endpoint)).matches()))
                .map(PagePaths::literalFolderOf)
                .distinct()
                .toList();
        return pages.stream().noneMatch(List::isEmpty)
                        && found.size() == 1
                        && !found.get(0).isEmpty()
                        && !isForwardedTo(servletPath + found.get(0))
                ? Optional.of(servletPath + found.get(0))
                : Optional.empty();
    }

    private static String viewOf(Endpoint endpoint) {
        return endpoint.route().answer() instanceof RouteTarget.View view ? view.name() : "";
    }

    /** After a forward, the browser is at another URL than the action's. */
    private boolean isForwardedTo(String folder) {
        String forward = UrlBasedViewResolver.FORWARD_URL_PREFIX + folder;
        return Stream.concat(
                        constants.get().texts().stream().map(ClassConstants.Constant::text),
                        endpoints.stream().map(PagePaths::viewOf))
                .map(name -> name.split(LinkPath.ANY, 2)[0])
                .anyMatch(start -> start.startsWith(forward)
                        || (start.startsWith(UrlBasedViewResolver.FORWARD_URL_PREFIX) && forward.startsWith(start)));
    }

    /** Returns a page's path up to its last slash; empty if that differs between requests. */
    private static String literalFolderOf(Endpoint page) {
        List<TemplatePart> parts = page.path().parts();
        boolean endsInSegment = parts.stream()
                .skip(1)
                .allMatch(part -> part instanceof TemplatePart.Literal literal
                        ? !literal.text().contains("/")
                        : part instanceof TemplatePart.Variable variable && !variable.maySpan('/'));
        return endsInSegment && !parts.isEmpty() && parts.get(0) instanceof TemplatePart.Literal start
                ? start.text().substring(0, start.text().lastIndexOf('/') + 1)
                : "";
    }

    /** Returns none for a method that other code calls, and so may return its view from elsewhere. */
    private List<Endpoint> endpointsOf(ClassConstants.Constant constant) {
        if (constants
                .get()
                .calls()
                .contains(constant.className().replaceFirst(".*\\.", "") + "." + constant.method())) {
            return List.of();
        }
        return endpoints.stream()
                .filter(endpoint -> {
                    ActionMethod action = endpoint.actionMethod();
                    return action != null
                            && action.method().getName().equals(constant.method())
                            && action.method().getDeclaringClass().getName().equals(constant.className());
                })
                .toList();
    }
}

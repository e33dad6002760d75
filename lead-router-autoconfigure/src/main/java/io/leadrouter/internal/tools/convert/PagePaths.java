package io.leadrouter.internal.tools.convert;

import io.leadrouter.internal.core.endpoint.Endpoint;
import io.leadrouter.internal.core.problem.ProblemException;
import io.leadrouter.internal.core.table.ActionMethod;
import io.leadrouter.internal.core.template.TemplatePart;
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
import org.springframework.core.env.Environment;
import org.springframework.util.StringUtils;

/** Works out what a relative link is relative to, from the actions whose code names its template. */
final class PagePaths {

    private final List<Endpoint> endpoints;
    private final String servletPath;
    private final List<ViewFile> templates;
    private final Supplier<List<ClassConstants.Constant>> constants;

    /** The name of the templates' folder, with a slash on each side. */
    private final String root;

    private final Map<ViewFile, Optional<String>> folders = new HashMap<>();

    PagePaths(
            RouterSnapshot snapshot,
            Environment environment,
            List<ViewFile> templates,
            Supplier<List<ClassConstants.Constant>> constants) {
        this.endpoints = snapshot.endpoints().all();
        this.servletPath = snapshot.baseUrl()
                .prefixes()
                .local()
                .substring(snapshot.baseUrl().contextPath().length());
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
        Pattern inclusion = Pattern.compile("(?i)<base\\s|(?:~\\{|(?:replace|insert|include|decorate)=.)\\s*/?"
                + Pattern.quote(view) + "(?![\\w/-])");
        if (templates.stream()
                .anyMatch(template -> inclusion.matcher(template.text()).find())) {
            return Optional.empty();
        }
        Pattern named = Pattern.compile("/?" + Pattern.quote(view) + "(\\.html)?(\\s*::.*)?");
        List<List<Endpoint>> pages = constants.get().stream()
                .filter(constant -> !constant.method().isEmpty()
                        && named.matcher(constant.text()).matches())
                .map(constant -> constant.text().contains("::") ? List.<Endpoint>of() : endpointsOf(constant))
                .toList();
        List<String> found = pages.stream()
                .flatMap(List::stream)
                .map(PagePaths::literalFolderOf)
                .distinct()
                .toList();
        return pages.stream().noneMatch(List::isEmpty)
                        && found.size() == 1
                        && !found.get(0).isEmpty()
                ? Optional.of(servletPath + found.get(0))
                : Optional.empty();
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

    private List<Endpoint> endpointsOf(ClassConstants.Constant constant) {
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

package io.leadrouter.internal.tools.convert;

import io.leadrouter.internal.core.problem.ProblemException;
import io.leadrouter.internal.core.table.HttpMethods;
import io.leadrouter.internal.inspect.views.Branches;
import io.leadrouter.internal.inspect.views.LinkExpressions;
import io.leadrouter.internal.inspect.views.UrlText;
import io.leadrouter.internal.inspect.views.ViewElement;
import io.leadrouter.internal.inspect.views.ViewFile;
import io.leadrouter.internal.mvc.thymeleaf.LinkAttributes;
import io.leadrouter.internal.tools.links.ViewLink;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Writes one hand-written link by name. A whole attribute becomes a {@code route:*} attribute if that sends the same request. All else
 * becomes a call of {@code #routes}, which gives the same text.
 */
final class LinkRewriter {

    private static final List<String> LIKELIEST_FIRST = List.of("GET", "POST", "PUT", "PATCH", "DELETE");

    private final LinkFinder finder;
    private final PagePaths pages;
    private final String contextPath;

    /** Whether any form of the application may send a {@code _method} through {@code route:action}. */
    private final boolean hasHiddenMethods;

    LinkRewriter(LinkFinder finder, PagePaths pages, String contextPath, List<ViewFile> templates) {
        this.hasHiddenMethods = templates.stream()
                .anyMatch(
                        file -> file.text().contains("th:method") || file.text().contains("route:action"));
        this.finder = finder;
        this.pages = pages;
        this.contextPath = contextPath;
    }

    /**
     * Returns null if the link leads to no controller.
     *
     * @throws ProblemException with the reason why it is left, and if there is one the replacement that the developer may choose
     */
    @Nullable
    Replacement rewrite(ViewLink link) {
        if (link.found().role() == LinkExpressions.Role.REST) {
            throw new ProblemException("Something else starts its URL.");
        }
        List<LinkByName> found = new ArrayList<>();
        Replacement replacement = asAttribute(link, found);
        if (replacement == null) {
            replacement = asCall(link, found);
        }
        if (found.isEmpty()) {
            return null;
        }
        Optional<String> doubt = found.stream()
                .flatMap(each -> each.doubt().stream())
                .findFirst()
                .or(() -> doubtOfPage(link))
                .or(() -> doubtOfVariable(link, found));
        if (doubt.isPresent()) {
            throw new ProblemException(doubt.get() + ", write " + replacement);
        }
        return replacement;
    }

    /** A variable gets its value even where nothing shows it, as on the form of a thing that has no id yet. */
    private static Optional<String> doubtOfVariable(ViewLink link, List<LinkByName> found) {
        boolean isCarried = link.attributeName().equals("th:with")
                || link.found().destination().callee().contains("::");
        boolean isAlwaysShown = link.variable() != null
                && !link.variable().scope().hasConditions()
                && link.readers().stream()
                        .allMatch(reader -> reader.written()
                                .equals(reader.attribute().value().strip()));
        return !isCarried || isAlwaysShown
                ? Optional.empty()
                : found.stream()
                        .flatMap(each -> each.route().variables().stream()
                                .filter(name -> each.values()
                                        .getOrDefault(name, UrlText.EMPTY)
                                        .isComputed()))
                        .findFirst()
                        .map(name -> "It is written even where a condition hides it, and would fail there if '" + name
                                + "' is null. If it never is");
    }

    /** Without a request, Thymeleaf refuses <code>@{/…}</code>. So a template that has one, or a form or htmx, is no mail. */
    private static Optional<String> doubtOfPage(ViewLink link) {
        String text = link.attribute().file().text();
        return link.getsContextPath() || !link.targetAttribute().matches("href|src") || text.contains("@{/")
                ? Optional.empty()
                : Optional.of("In a mail or a PDF, a link by name is a full URL. If the template is a page");
    }

    private @Nullable Replacement asAttribute(ViewLink link, List<LinkByName> found) {
        String name = link.targetAttribute();
        if (!isWholeAttribute(link) || !(link.found().url() instanceof UrlText text)) {
            return null;
        }
        LinkByName byName = find(link, text, senderOf(name));
        if (byName == null || !sendsTheSame(link, byName)) {
            return null;
        }
        found.add(byName);
        ViewElement element = link.element();
        // Without a method, a browser sends GET, and route:action prefers POST.
        boolean needsMethod = name.equals("action")
                && !element.has("method")
                && !element.has("th:method")
                && !byName.route().methods().equals(Set.of("GET"));
        return new Replacement(
                link, (needsMethod ? "method=\"get\" " : "") + "route:" + name, byName.asAttributeValue());
    }

    private static boolean isWholeAttribute(ViewLink link) {
        String value = link.attribute().value();
        String before = value.substring(0, link.found().start());
        String name = link.targetAttribute();
        // The dialect of htmx adds a CSRF header to hx:post, and only th:action adds the hidden field.
        return !link.attribute().inlined()
                && !(link.element().has("th:" + name)
                        && link.element().get("th:attr").contains(name + "="))
                && (LinkAttributes.hasDataForm(name) || name.matches("data-[a-z-]+"))
                && (link.attributeName().equals("th:attr")
                        ? !name.equals("action") && before.matches("[^,?(]*=\\s*")
                        : before.isBlank())
                && value.substring(link.found().end()).isBlank();
    }

    private static LinkFinder.Sender senderOf(String attribute) {
        if (attribute.endsWith("action")) {
            return LinkFinder.Sender.FORM;
        }
        return LinkAttributes.scriptMethod(attribute) == null ? LinkFinder.Sender.ANY : LinkFinder.Sender.SCRIPT;
    }

    /** The attributes of forms also write a method and hidden fields, and those of htmx a {@code _method} within some forms. */
    private boolean sendsTheSame(ViewLink link, LinkByName byName) {
        ViewElement element = link.element();
        String method = byName.method();
        boolean hasQuery =
                !byName.route().variables().containsAll(byName.values().keySet());
        return switch (link.targetAttribute()) {
            case "action" -> {
                boolean evaluated = element.has("th:method");
                String written = (evaluated ? element.get("th:method").replace("'", "") : element.get("method"))
                        .toUpperCase(Locale.ROOT);
                yield element.name().equals("form")
                        && !element.get("th:attr").contains("method")
                        && method.equals(written.isEmpty() ? "GET" : written)
                        && !(method.equals("GET") && hasQuery)
                        && (!HttpMethods.HIDDEN.contains(method)
                                || (evaluated && byName.route().options().methodOverride()));
            }
            case "formaction" -> false;
            case "hx-post", "data-hx-post" ->
                !hasHiddenMethods
                        || element.name().equals("form")
                        || (element.form() == null
                                && (element.scope() == null || !element.scope().isInFragment()));
            default -> link.methods() == null || link.methods().contains(method);
        };
    }

    private Replacement asCall(ViewLink link, List<LinkByName> found) {
        if (!link.found().isLink() && link.isStatic()) {
            return new Replacement(
                    link, "th:" + link.attributeName(), call(link, link.found().url(), found));
        }
        String call = call(link, link.found().url(), found);
        if (!found.isEmpty() && link.attributeName().matches("th:on[a-z]+")) {
            throw new ProblemException("Thymeleaf puts no computed text into " + link.attributeName()
                    + ". Give the element th:data-url=\"" + call + "\", and read this.dataset.url.");
        }
        if (link.found().url() instanceof UrlText
                || link.found().end() - link.found().start()
                        == link.attribute().value().strip().length()) {
            return new Replacement(link, "", call);
        }
        if (!found.isEmpty() && link.found().role() != LinkExpressions.Role.VALUE) {
            throw new ProblemException(
                    "It has branches, and is only a part of a text. Give a variable " + call + " with th:with.");
        }
        return new Replacement(link, "", "(" + call + ")");
    }

    private String call(ViewLink link, Branches url, List<LinkByName> found) {
        if (url instanceof Branches.Conditional conditional) {
            return Expressions.operand(conditional.condition()) + " ? " + branch(link, conditional.then(), found)
                    + " : " + branch(link, conditional.otherwise(), found);
        }
        UrlText text = (UrlText) url;
        LinkByName byName = link.ownUrls().contains(text) ? find(link, text, LinkFinder.Sender.ANY) : null;
        if (byName != null) {
            found.add(byName);
            return byName.asCall();
        }
        return unchanged(link, text);
    }

    private String branch(ViewLink link, Branches branch, List<LinkByName> found) {
        String call = call(link, branch, found);
        return branch instanceof UrlText ? call : "(" + call + ")";
    }

    /** Returns a branch that leads to no controller. */
    private static String unchanged(ViewLink link, UrlText text) {
        if (link.found().url() instanceof UrlText) {
            return link.written();
        }
        if (text.pieces().stream().anyMatch(piece -> piece.computed() && !piece.raw())) {
            throw new ProblemException("One of its branches escapes a value, and leads to no controller.");
        }
        String base =
                text.isComputed() ? Expressions.operand(Expressions.inThymeleaf(text)) : Expressions.inThymeleaf(text);
        String parameters = link.found().parameters();
        return link.getsContextPath() ? "@{" + base + (parameters.isEmpty() ? "" : "(" + parameters + ")") + "}" : base;
    }

    private @Nullable LinkByName find(ViewLink link, UrlText text, LinkFinder.Sender sender) {
        // A script that is given the root puts its own paths after it.
        if (link.methods() == null && text.equals(UrlText.literal("/"))) {
            return null;
        }
        if (link.found().role() == LinkExpressions.Role.START
                && link.found().parameters().isEmpty()) {
            throw new ProblemException("More is appended to its path.");
        }
        WrittenUrl url = link.getsContextPath()
                ? WrittenUrl.ofLinkExpression(
                        link.variable() == null
                                ? pages.resolve(text, link.attribute().file())
                                : text,
                        link.found().parameters())
                : WrittenUrl.of(text, name -> null).after(contextPath);
        if (url == null) {
            throw new ProblemException(
                    "It lacks the context path " + contextPath + ", so it may be meant for another application.");
        }
        return finder.find(url, methodsOf(link), sender);
    }

    /** A form that has a {@code _method} means that one. Where an included fragment only may hold one, all are among the methods. */
    private static List<String> methodsOf(ViewLink link) {
        Set<String> known = link.methods() == null ? Set.of() : link.methods();
        boolean hasHidden = !known.containsAll(HttpMethods.HIDDEN) && !known.isEmpty();
        return LIKELIEST_FIRST.stream()
                .filter(method -> known.isEmpty() || known.contains(method))
                .sorted(Comparator.comparing(method -> !(hasHidden && HttpMethods.HIDDEN.contains(method))))
                .toList();
    }
}

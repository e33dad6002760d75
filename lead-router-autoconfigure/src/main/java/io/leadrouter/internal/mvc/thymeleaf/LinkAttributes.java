package io.leadrouter.internal.mvc.thymeleaf;

import io.leadrouter.internal.core.problem.ProblemException;
import io.leadrouter.internal.core.problem.SpellingHints;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.util.StringUtils;
import org.thymeleaf.context.ITemplateContext;
import org.thymeleaf.model.IProcessableElementTag;
import org.thymeleaf.standard.expression.NoOpToken;
import org.thymeleaf.util.EscapedAttributeUtils;

/** What is known of the attributes that {@code route:NAME} can write. Names are without the prefix, and in lower case. */
public final class LinkAttributes {

    /** The one attribute of the dialect that holds no link. */
    public static final String IF_ALLOWED = "if-allowed";

    private static final List<String> FOLLOWED_WITH_GET =
            List.of("href", "src", "poster", "srcset", "cite", "xlink:href");
    private static final List<String> OF_HTMX = List.of("hx-get", "hx-post", "hx-put", "hx-patch", "hx-delete");

    /** The attributes that hold nothing but a URL. */
    private static final List<String> OF_URLS = Stream.of(
                    FOLLOWED_WITH_GET,
                    OF_HTMX,
                    List.of("action", "formaction", "ping", "hx-push-url", "hx-replace-url"))
            .flatMap(List::stream)
            .toList();

    /** The attributes whose value a browser or a library runs or parses, where a URL would not stay text. */
    private static final Pattern OF_CODE =
            Pattern.compile("on[a-z]+|style|srcdoc|(data-)?(hx-on|x-on|x-init|x-data|v-on|hx-vals|hx-vars).*|[@:].*");

    /** The attribute that holds the URL of each common element. */
    private static final Map<String, String> URL_ATTRIBUTES = Map.of(
            "a",
            "href",
            "link",
            "href",
            "form",
            "action",
            "button",
            "formaction",
            "img",
            "src",
            "script",
            "src",
            "iframe",
            "src");

    private LinkAttributes() {}

    /** Thymeleaf takes {@code data-route-href} for {@code route:href}, but scripts have attributes of such names too. */
    public static boolean isDataAttribute(String written) {
        return StringUtils.startsWithIgnoreCase(written, "data-" + RouteDialect.PREFIX + "-");
    }

    /** Whether {@code data-route-NAME} may be meant as a link. Any other, such as {@code data-route-name}, is a script's. */
    public static boolean hasDataForm(String name) {
        return OF_URLS.contains(withoutData(name));
    }

    /** Throws a {@link ProblemException} if no link belongs in the attribute, or its name looks like a typo. */
    public static void check(String name, String element) {
        if (OF_URLS.contains(name)) {
            return;
        }
        if (name.equals("active") || name.equals("current")) {
            throw new ProblemException(
                    "There is no 'route:" + name
                            + "'. To mark the current page, write th:classappend=\"${#routes.current('posts.*')} ? 'active'\".");
        }
        // Other elements, such as those of a feed or a web component, may have attributes of these names.
        String own = URL_ATTRIBUTES.get(element.toLowerCase(Locale.ROOT));
        if (own != null && List.of("url", "path", "to", "link").contains(name)) {
            throw new ProblemException("'route:" + name + "' would write an attribute '" + name + "', which <" + element
                    + "> does not have. Write route:" + own + ", or for a full URL th:" + own
                    + "=\"${#routes.url('posts.index')}\".");
        }
        if (OF_CODE.matcher(name).matches()) {
            throw new ProblemException(
                    "'route:" + name
                            + "' would put a link into an attribute that holds code. Use an attribute such as 'route:data-url', and read that.");
        }
        Optional<String> meant = name.startsWith("data-")
                ? Optional.empty()
                : SpellingHints.nearest(
                        name,
                        Stream.concat(OF_URLS.stream(), Stream.of(IF_ALLOWED)).toList());
        if (meant.isPresent() && !List.of("imagesrcset", "hx-ws", "hx-sse").contains(name)) {
            throw new ProblemException(
                    "Unknown attribute 'route:" + name + "'. Did you mean 'route:" + meant.get() + "'?");
        }
    }

    /** Throws a {@link ProblemException} if {@code route:if-allowed} has a value. XML needs one, which is empty or its own name. */
    public static void checkIfAllowed(@Nullable String value) {
        if (value != null && !value.isBlank() && !value.endsWith(IF_ALLOWED)) {
            throw new ProblemException(
                    "route:if-allowed takes no value. It judges the link of its own element; for another, use th:if=\"${#routes.allowed(…)}\".");
        }
    }

    /** Returns the method that htmx sends to the attribute's URL, or null for other attributes. */
    public static @Nullable String scriptMethod(String name) {
        String plain = withoutData(name);
        return plain.startsWith("hx-") && OF_HTMX.contains(plain)
                ? plain.substring("hx-".length()).toUpperCase(Locale.ROOT)
                : null;
    }

    /** Scripts such as Turbo send another method for a link that has an attribute like {@code data-turbo-method}. */
    public static boolean isFollowedWithGet(String name, IProcessableElementTag tag) {
        return FOLLOWED_WITH_GET.contains(name)
                && Arrays.stream(tag.getAllAttributes())
                        .noneMatch(attribute ->
                                StringUtils.endsWithIgnoreCase(attribute.getAttributeCompleteName(), "method"));
    }

    /** Returns the value of an attribute such as {@code formmethod} in upper case, or null if it is absent or empty. */
    public static @Nullable String method(@Nullable Object written) {
        return written == null || written.toString().isBlank()
                ? null
                : written.toString().strip().toUpperCase(Locale.ROOT);
    }

    /** Returns what an attribute will hold once its {@code th:} form, if the tag has that, is evaluated; null if it is absent. */
    static @Nullable String valueOf(ITemplateContext context, IProcessableElementTag tag, String name) {
        String expression =
                EscapedAttributeUtils.unescapeAttribute(context.getTemplateMode(), tag.getAttributeValue("th", name));
        Object value = expression == null ? NoOpToken.VALUE : LinkExpression.evaluate(context, expression);
        return value instanceof NoOpToken
                ? EscapedAttributeUtils.unescapeAttribute(context.getTemplateMode(), tag.getAttributeValue(name))
                : Objects.toString(value, null);
    }

    private static String withoutData(String name) {
        return name.startsWith("data-") ? name.substring("data-".length()) : name;
    }
}

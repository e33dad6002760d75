package io.leadrouter.internal.tools.convert;

import io.leadrouter.internal.core.problem.ProblemException;
import io.leadrouter.internal.core.url.PercentEncoding;
import io.leadrouter.internal.mvc.arguments.RouteRedirectView;
import io.leadrouter.internal.tools.links.ControllerLinks;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.springframework.context.ApplicationContext;
import org.springframework.web.servlet.view.UrlBasedViewResolver;

/** Proposes a {@code redirect:route:NAME} for each {@code "redirect:/..."} in the controllers. */
final class RedirectAdvice {

    private static final String START = "\"" + UrlBasedViewResolver.REDIRECT_URL_PREFIX;

    /** How a view name shows a part that is computed. */
    private static final String COMPUTED = "{...}";

    private RedirectAdvice() {}

    static List<String> of(ApplicationContext context, LinkFinder finder) {
        return ControllerLinks.of(context).stream()
                .filter(link -> link.written().startsWith(START))
                .map(link -> link.place() + ": "
                        + link.written().replace(COMPUTED, "\" + ... + \"").replace(" + \"\"", "") + "\n    "
                        + advice(link.written(), finder))
                .sorted()
                .toList();
    }

    private static String advice(String written, LinkFinder finder) {
        String[] texts = written.substring(START.length(), written.length() - 1).split(Pattern.quote(COMPUTED), -1);
        Value url = Value.text(texts[0]);
        for (int i = 1; i < texts.length; i++) {
            url = url.plus(Value.computed("\" + ..." + " ".repeat(i) + "+ \"")).plus(Value.text(texts[i]));
        }
        try {
            LinkByName link = finder.find(WrittenUrl.of(url, name -> Value.computed("{" + name + "}")), "GET", false);
            return link == null ? "It stays: it leads to a static file." : replacement(link);
        } catch (ProblemException left) {
            return "It stays. " + left.getMessage();
        }
    }

    private static String replacement(LinkByName link) {
        StringJoiner query = new StringJoiner("&");
        List<String> renamed = new ArrayList<>();
        link.values().forEach((name, value) -> {
            String text = textOf(value);
            // In the query of a view name, "c++" would be read as "c  ", and "r&d" as "r".
            if (!text.contains("{")
                    && (!value.isComputed() || link.needNoEscaping().contains(name))) {
                query.add(name + "=" + text);
            } else if (!text.equals("{" + name + "}")) {
                renamed.add("'" + name + "' with the value of " + (text.contains("{") ? text : value.with("...")));
            }
        });
        String fragment = textOf(link.fragment());
        String after = query.length() == 0 && fragment.isEmpty()
                ? ""
                : "?" + query + (fragment.isEmpty() ? "" : "#" + fragment);
        return ("\"" + RouteRedirectView.PREFIX + link.target() + after + "\"")
                        .replaceAll(" +", " ")
                        .replace(" + \"\"", "")
                + (renamed.isEmpty() ? "" : ", with the RedirectAttributes " + String.join(" and ", renamed));
    }

    private static String textOf(Value value) {
        return value.withTexts(PercentEncoding.VALUE::encode).pieces().stream()
                .map(Value.Piece::text)
                .collect(Collectors.joining());
    }
}

package io.leadrouter.internal.tools.convert;

import io.leadrouter.internal.core.problem.ProblemException;
import io.leadrouter.internal.core.url.PercentEncoding;
import io.leadrouter.internal.inspect.views.LinkPath;
import io.leadrouter.internal.inspect.views.UrlText;
import io.leadrouter.internal.mvc.arguments.RouteRedirectView;
import io.leadrouter.internal.tools.links.ControllerLinks;
import io.leadrouter.internal.tools.links.ViewName;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import org.springframework.context.ApplicationContext;
import org.springframework.web.servlet.view.UrlBasedViewResolver;

/** Proposes a {@code redirect:route:NAME} for each {@code "redirect:/..."} in the controllers. */
final class RedirectAdvice {

    private RedirectAdvice() {}

    static void addTo(ConversionReport report, ApplicationContext context, LinkFinder finder) {
        for (ViewName name : ControllerLinks.of(context)) {
            if (name.isHandWritten()
                    && !name.url().equals(LinkPath.ANY)
                    && name.text().startsWith(UrlBasedViewResolver.REDIRECT_URL_PREFIX)) {
                String written = ("\"" + name.text() + "\"")
                        .replace(LinkPath.ANY, "\" + ... + \"")
                        .replace(" + \"\"", "");
                advice(name, finder).ifPresent(advice -> report.noteRedirect(name.place(), written, advice));
            }
        }
    }

    /** Empty for a redirect that leads to no controller. */
    private static Optional<String> advice(ViewName name, LinkFinder finder) {
        String[] texts = name.url().split(LinkPath.ANY, -1);
        UrlText url = UrlText.literal(texts[0]);
        for (int i = 1; i < texts.length; i++) {
            // The spaces tell the values apart, and are dropped from the advice.
            url = url.plus(UrlText.computed("\" + ..." + " ".repeat(i) + "+ \""))
                    .plus(UrlText.literal(texts[i]));
        }
        try {
            WrittenUrl written = WrittenUrl.of(url, variable -> UrlText.computed("{" + variable + "}"));
            return Optional.ofNullable(finder.find(written, List.of("GET"), LinkFinder.Sender.ANY))
                    .map(link -> replacement(link)
                            + (name.mayGoOn() ? ", unless the code that gets this text appends to it" : ""));
        } catch (ProblemException left) {
            return Optional.of("It stays. "
                    + (name.mayGoOn() ? "Other code gets this text, and may append to it. " : "") + left.getMessage());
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
                renamed.add(
                        "'" + name + "' with the value of " + (text.contains("{") ? text : value.withSample("...")));
            }
        });
        String fragment = textOf(link.fragment());
        String after = (query.length() == 0 ? "" : "?" + query) + (fragment.isEmpty() ? "" : "#" + fragment);
        return ("\"" + RouteRedirectView.PREFIX + link.target() + after + "\"")
                        .replaceAll(" +", " ")
                        .replace(" + \"\"", "")
                + (renamed.isEmpty() ? "" : ", with the RedirectAttributes " + String.join(" and ", renamed));
    }

    private static String textOf(UrlText value) {
        return value.withTexts(PercentEncoding.VALUE::encode).pieces().stream()
                .map(UrlText.Piece::text)
                .collect(Collectors.joining());
    }
}

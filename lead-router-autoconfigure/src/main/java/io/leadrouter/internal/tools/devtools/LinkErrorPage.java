package io.leadrouter.internal.tools.devtools;

import io.leadrouter.LinkException;
import io.leadrouter.internal.core.problem.SourceLocation;
import io.leadrouter.internal.core.table.Libraries;
import io.leadrouter.internal.inspect.views.ViewFiles;
import io.leadrouter.internal.router.DefaultRouter;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.springframework.context.ApplicationContext;
import org.springframework.http.HttpStatus;
import org.thymeleaf.exceptions.TemplateProcessingException;

/** Shows where a link could not be written, and why. */
final class LinkErrorPage {

    private static final int LINES_AROUND = 3;

    private LinkErrorPage() {}

    /** @param causes from the outermost on; one is a {@link LinkException} */
    static void send(List<Throwable> causes, DefaultRouter router, HttpServletResponse response) throws IOException {
        Throwable failure = causes.stream()
                .filter(LinkException.class::isInstance)
                .findFirst()
                .orElseThrow();
        ApplicationContext context =
                Objects.requireNonNull(router.snapshot().context().application());
        Source source = Libraries.hasThymeleaf(context.getClassLoader()) ? InThymeleaf.sourceOf(causes, context) : null;
        String place = source == null ? callerOf(failure) : source.place().toString();
        HtmlPage page = new HtmlPage("500 " + place, router);
        page.element("p", "status", "500 A link cannot be written");
        page.element("h1", "", place);
        page.element("pre", "cause", page.masked(String.valueOf(failure.getMessage())));
        if (source != null && !source.lines().isEmpty()) {
            addExcerpt(page, source);
        }
        page.element("p", "soft", "The log has the stack trace.");
        page.send(response, HttpStatus.INTERNAL_SERVER_ERROR, "");
    }

    private static void addExcerpt(HtmlPage page, Source source) {
        int failing = source.place().line();
        page.markup("<pre class=\"table\">");
        for (int line = Math.max(1, failing - LINES_AROUND);
                line <= Math.min(source.lines().size(), failing + LINES_AROUND);
                line++) {
            page.element(
                    line == failing ? "mark" : "span",
                    "",
                    String.format(Locale.ROOT, "%4d  %s", line, source.lines().get(line - 1)));
        }
        page.markup("</pre>");
    }

    /** Returns the innermost place in the application's own code. */
    private static String callerOf(Throwable failure) {
        return Arrays.stream(failure.getStackTrace())
                .filter(
                        frame -> frame.getFileName() != null
                                && !Libraries.contain(frame.getClassName())
                                && !frame.getClassName()
                                        .matches(
                                                "(io\\.leadrouter\\.(internal\\.(core|mvc)\\..*|Link\\w*)|(jdk|sun|freemarker|org\\.apache)\\..*)"))
                .findFirst()
                .map(frame -> frame.getFileName() + ":" + frame.getLineNumber())
                .orElse("");
    }

    /** @param lines none where the template's file is not found */
    private record Source(SourceLocation place, List<String> lines) {}

    /** Apart from the rest, since Thymeleaf is optional. */
    private static final class InThymeleaf {

        static @Nullable Source sourceOf(List<Throwable> causes, ApplicationContext context) {
            TemplateProcessingException innermost = null;
            for (Throwable cause : causes) {
                if (cause instanceof TemplateProcessingException located
                        && located.hasTemplateName()
                        && located.hasLineAndCol()) {
                    innermost = located;
                }
            }
            if (innermost == null) {
                return null;
            }
            String name = innermost.getTemplateName();
            int line = innermost.getLine();
            return context.getBeanProvider(ViewFiles.class).stream()
                    .flatMap(files -> files.reader().get().stream())
                    .filter(file -> file.mayBe(name))
                    .min(Comparator.comparing(file -> file.name().length()))
                    .map(file -> new Source(
                            new SourceLocation(file.name(), line),
                            file.text().lines().toList()))
                    .orElse(new Source(new SourceLocation(name, line), List.of()));
        }
    }
}

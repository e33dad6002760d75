package io.leadrouter.internal.mvc.thymeleaf;

import io.leadrouter.internal.core.problem.ProblemCollector;
import io.leadrouter.internal.core.problem.SourceLocation;
import io.leadrouter.internal.router.check.TableCheck;
import io.leadrouter.internal.router.check.TableCheckContext;
import java.util.List;
import java.util.Locale;

/** Checks the links in all templates against the table. */
public final class TemplateLinkCheck implements TableCheck {

    private final TemplateFiles files;

    public TemplateLinkCheck(TemplateFiles files) {
        this.files = files;
    }

    @Override
    public void check(TableCheckContext next, ProblemCollector problems) {
        if (!next.complete()) {
            return;
        }
        List<TemplateFiles.File> linking = files.reader(next).get().stream()
                .filter(file -> mayHaveLinks(file.text()))
                .toList();
        if (linking.isEmpty()) {
            return;
        }
        ThymeleafParsers parsers = new ThymeleafParsers();
        TemplateLinkValidator validator = new TemplateLinkValidator(next.table(), next.annotated());
        for (TemplateFiles.File file : linking) {
            parsers.parse(
                    file.text(),
                    file.mode(),
                    new TemplateScanner(
                            parsers, new SourceLocation(file.name(), 1), file.mode(), validator::check, problems));
        }
    }

    /** A regex that ignores case takes several times as long on a cold JVM. */
    private static boolean mayHaveLinks(String template) {
        String text = template.toLowerCase(Locale.ROOT);
        return text.contains("route:") || text.contains("route-") || text.contains("#routes");
    }
}

package io.leadrouter.internal.thymeleaf;

import io.leadrouter.internal.check.NewTable;
import io.leadrouter.internal.check.TableCheck;
import io.leadrouter.internal.problem.Place;
import io.leadrouter.internal.problem.Problems;
import java.util.List;
import java.util.regex.Pattern;

/** Checks the links in all templates against the table. */
public final class TemplateCheck implements TableCheck {

    private static final Pattern MAY_HAVE_LINKS = Pattern.compile("(?i)route[:-]|#routes");

    private final TemplateFiles files;

    public TemplateCheck(TemplateFiles files) {
        this.files = files;
    }

    @Override
    public void check(NewTable next, Problems problems) {
        if (!next.complete()) {
            return;
        }
        List<TemplateFiles.File> linking = files.all().stream()
                .filter(file -> MAY_HAVE_LINKS.matcher(file.text()).find())
                .toList();
        if (linking.isEmpty()) {
            return;
        }
        TemplateParsers parsers = new TemplateParsers();
        LinkJudge judge = new LinkJudge(next.table(), next.annotated());
        for (TemplateFiles.File file : linking) {
            parsers.parse(
                    file.text(),
                    file.mode(),
                    new TemplateScanner(parsers, new Place(file.name(), 1), file.mode(), judge::check, problems));
        }
    }
}

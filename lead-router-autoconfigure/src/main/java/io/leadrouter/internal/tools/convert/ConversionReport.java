package io.leadrouter.internal.tools.convert;

import io.leadrouter.internal.core.problem.SourceLocation;
import io.leadrouter.internal.tools.files.Sections;
import io.leadrouter.internal.tools.links.ViewLink;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** What a conversion has done, and what it leaves to the developer. */
final class ConversionReport {

    private record Item(SourceLocation place, String written, String advice) {}

    private final List<Item> left = new ArrayList<>();
    private final List<Item> redirects = new ArrayList<>();
    private int converted;
    private int elsewhere;

    void noteConverted() {
        converted++;
    }

    /** Notes a link that leads to no controller. */
    void noteElsewhere() {
        elsewhere++;
    }

    void noteLeft(ViewLink link, String reason) {
        left.add(new Item(link.place(), link.written().replaceAll("\\s+", " "), reason));
    }

    void noteRedirect(SourceLocation place, String written, String advice) {
        redirects.add(new Item(place, written, advice));
    }

    String text(boolean dryRun, int changedFiles) {
        return (dryRun ? "Would convert " : "Converted ") + converted + " of " + count(converted + left.size(), "link")
                + ", in "
                + count(changedFiles, "file") + "."
                + (elsewhere == 0 ? "" : " Links to static files and to Spring Security stay: " + elsewhere + ".")
                + (redirects.isEmpty() ? "" : " Redirects to edit: " + redirects.size() + ".")
                + "\n"
                + Sections.of("These links are left as they are:", lines(left))
                + Sections.of("Replace these view names yourself:", lines(redirects));
    }

    private static List<String> lines(List<Item> items) {
        return items.stream()
                .sorted(Comparator.comparing(Item::place))
                .map(item -> item.place() + ": " + item.written() + "\n    " + item.advice())
                .toList();
    }

    private static String count(int number, String noun) {
        return number + " " + noun + (number == 1 ? "" : "s");
    }
}

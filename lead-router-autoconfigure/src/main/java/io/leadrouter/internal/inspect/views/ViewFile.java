package io.leadrouter.internal.inspect.views;

import io.leadrouter.internal.core.problem.SourceLocation;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.springframework.util.StringUtils;
import org.springframework.util.function.SingletonSupplier;
import org.thymeleaf.templatemode.TemplateMode;

/** A Thymeleaf template, with the text of its {@code .th.xml} if it has one. Thread-safe. */
public final class ViewFile {
    private final String name;
    private final TemplateMode mode;
    private final String text;
    private final @Nullable String decoupledLogic;
    private final Supplier<int[]> lineStarts;
    private final Supplier<List<ViewElement>> elements;

    public ViewFile(String name, TemplateMode mode, String text, @Nullable String decoupledLogic) {
        this.name = name;
        this.mode = mode;
        this.text = text;
        this.decoupledLogic = decoupledLogic;
        this.lineStarts = SingletonSupplier.of(() -> IntStream.rangeClosed(0, text.length())
                .filter(at -> at == 0 || text.charAt(at - 1) == '\n')
                .toArray());
        this.elements = SingletonSupplier.of(() -> List.copyOf(ViewScanner.scan(this)));
    }

    /** Returns the elements that may concern links. The file is parsed by the first check that asks, and the others share the result. */
    public List<ViewElement> elements() {
        return elements.get();
    }

    public String name() {
        return name;
    }

    /** Whether a template's name, such as {@code parts/menu}, may mean this file. Of several such files, it means the one with the shortest name. */
    public boolean mayBe(String template) {
        return StringUtils.stripFilenameExtension(name)
                .endsWith("/" + StringUtils.trimLeadingCharacter(StringUtils.stripFilenameExtension(template), '/'));
    }

    public TemplateMode mode() {
        return mode;
    }

    public String text() {
        return text;
    }

    @Nullable
    String decoupledLogic() {
        return decoupledLogic;
    }

    public SourceLocation placeOf(int offset) {
        int found = Arrays.binarySearch(lineStarts.get(), offset);
        return new SourceLocation(name, found >= 0 ? found + 1 : -found - 1);
    }

    int startOfLine(int line) {
        return lineStarts.get()[Math.min(line, lineStarts.get().length) - 1];
    }
}

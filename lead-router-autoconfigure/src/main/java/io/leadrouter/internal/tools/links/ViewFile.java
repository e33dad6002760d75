package io.leadrouter.internal.tools.links;

import io.leadrouter.internal.core.problem.SourceLocation;
import java.util.Arrays;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.springframework.util.function.SingletonSupplier;
import org.thymeleaf.templatemode.TemplateMode;

/** A template, with the text of its {@code .th.xml} if it has one. */
public final class ViewFile {
    private final String name;
    private final TemplateMode mode;
    private final String text;
    private final @Nullable String decoupledLogic;
    private final Supplier<int[]> lineStarts;

    ViewFile(String name, TemplateMode mode, String text, @Nullable String decoupledLogic) {
        this.name = name;
        this.mode = mode;
        this.text = text;
        this.decoupledLogic = decoupledLogic;
        this.lineStarts = SingletonSupplier.of(() -> IntStream.rangeClosed(0, text.length())
                .filter(at -> at == 0 || text.charAt(at - 1) == '\n')
                .toArray());
    }

    String name() {
        return name;
    }

    TemplateMode mode() {
        return mode;
    }

    String text() {
        return text;
    }

    @Nullable
    String decoupledLogic() {
        return decoupledLogic;
    }

    SourceLocation placeOf(int offset) {
        int found = Arrays.binarySearch(lineStarts.get(), offset);
        return new SourceLocation(name, found >= 0 ? found + 1 : -found - 1);
    }

    int startOfLine(int line) {
        return lineStarts.get()[Math.min(line, lineStarts.get().length) - 1];
    }
}

package io.leadrouter.internal.tools.convert;

import io.leadrouter.internal.inspect.views.ViewFile;
import io.leadrouter.internal.tools.classes.ClassConstants;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.springframework.util.function.SingletonSupplier;

/** Counts the places that name a fragment, by its name alone. */
final class FragmentCalls {

    private static final Pattern CALL = Pattern.compile("::\\s*(?:([\\w-]+)(?![\\w$])|['#.$_][^\"()]*\\()");

    /** Stands for the name in a call with arguments that selects its fragment in another way, and so may mean any. */
    private static final String ANY = "";

    private final Map<String, Long> inFolder;
    private final Map<String, Long> inServed;
    private final Supplier<Map<String, Long>> inCode;

    /** The folder may hold only some of the served templates, and those may lack new ones. */
    FragmentCalls(List<ViewFile> folder, List<ViewFile> served, Supplier<ClassConstants> constants) {
        this.inFolder = calls(folder.stream().map(ViewFile::text));
        this.inServed = calls(served.stream().map(ViewFile::text));
        this.inCode = SingletonSupplier.of(
                () -> calls(constants.get().texts().stream().map(ClassConstants.Constant::text)));
    }

    private static Map<String, Long> calls(Stream<String> texts) {
        return texts.flatMap(text -> CALL.matcher(text).results())
                .collect(Collectors.groupingBy(call -> Objects.toString(call.group(1), ANY), Collectors.counting()));
    }

    /** A controller that returns a fragment as its view counts too. */
    long count(String fragment) {
        return Math.max(inFolder.getOrDefault(fragment, 0L), inServed.getOrDefault(fragment, 0L))
                + Math.max(inFolder.getOrDefault(ANY, 0L), inServed.getOrDefault(ANY, 0L))
                + inCode.get().getOrDefault(fragment, 0L);
    }
}

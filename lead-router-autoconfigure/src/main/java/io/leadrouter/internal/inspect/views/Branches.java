package io.leadrouter.internal.inspect.views;

import java.util.List;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The texts that an expression can give: one, or one for each outcome of its conditions. */
public sealed interface Branches permits UrlText, Branches.Conditional {

    /** A choice by a condition, which is a Thymeleaf expression. */
    record Conditional(String condition, Branches then, Branches otherwise) implements Branches {

        private static final Pattern EQUALS_WORD = Pattern.compile("\\$\\{([\\w.]+)}? *== *'([\\w-]+)'}?");

        @Override
        public List<UrlText> texts() {
            return Stream.concat(then.texts().stream(), otherwise.texts().stream())
                    .toList();
        }

        @Override
        public Branches map(Function<UrlText, Branches> change) {
            Matcher known = EQUALS_WORD.matcher(condition);
            Branches changed = then.map(change);
            return new Conditional(
                    condition,
                    // Where ${year} == 'all' holds, '/list/' + ${year} is /list/all, which may have a handler of its
                    // own.
                    known.matches()
                            ? changed.map(text -> text.withValue("${" + known.group(1) + "}", known.group(2)))
                            : changed,
                    otherwise.map(change));
        }
    }

    List<UrlText> texts();

    /** Puts something else in the place of each text. */
    Branches map(Function<UrlText, Branches> change);
}

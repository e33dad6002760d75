package io.leadrouter.internal.config.expand;

import io.leadrouter.internal.core.problem.ProblemException;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.springframework.util.StringUtils;

/**
 * {@code Posts::view}, {@code Posts#view} or {@code Posts::view(long)}. In a convention route, either half may be a
 * variable.
 *
 * @param parameterTypes those that choose among overloads; null if none are given
 */
record ActionName(
        String controller, String action, @Nullable List<String> parameterTypes) {

    static final String ANY_CONTROLLER = "{controller}";
    static final String ANY_ACTION = "{action}";

    private static final Pattern FORM = Pattern.compile(
            "([\\p{javaJavaIdentifierPart}.]+|\\{:?controller})(?:::|#)(\\p{javaJavaIdentifierPart}+|\\{:?action})(?:\\(([\\p{javaJavaIdentifierPart}.,\\[\\] ]*)\\))?");

    /** @throws ProblemException if the text has another form */
    static ActionName parse(String text) {
        int colons = text.indexOf("::");
        ActionName plain =
                colons < 0 ? null : new ActionName(text.substring(0, colons), text.substring(colons + 2), null);
        if (plain != null && SettingParser.isAsciiWord(plain.controller) && SettingParser.isAsciiWord(plain.action)) {
            return plain;
        }
        Matcher form = FORM.matcher(text);
        if (!form.matches() || (form.group(3) != null && text.contains("{"))) {
            throw new ProblemException(
                    "The target '" + text
                            + "' is not of the form Controller::action, such as Posts::view, or Posts::view(long) for one of several overloads.");
        }
        return new ActionName(
                form.group(1).replace(":", ""),
                form.group(2).replace(":", ""),
                form.group(3) == null ? null : List.of(StringUtils.tokenizeToStringArray(form.group(3), ",")));
    }
}

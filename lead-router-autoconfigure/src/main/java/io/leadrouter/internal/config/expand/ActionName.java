package io.leadrouter.internal.config.expand;

import io.leadrouter.internal.core.problem.ProblemException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** {@code Posts::view} or {@code Posts#view}. In a convention route, either half may be a variable. */
record ActionName(String controller, String action) {

    static final String ANY_CONTROLLER = "{controller}";
    static final String ANY_ACTION = "{action}";

    private static final Pattern FORM = Pattern.compile(
            "([\\p{javaJavaIdentifierPart}.]+|\\{:?controller})(?:::|#)(\\p{javaJavaIdentifierPart}+|\\{:?action})");

    /** @throws ProblemException if the text has another form */
    static ActionName parse(String text) {
        Matcher form = FORM.matcher(text);
        if (!form.matches()) {
            throw new ProblemException(
                    "The target '" + text + "' is not of the form Controller::action, such as Posts::view.");
        }
        return new ActionName(form.group(1).replace(":", ""), form.group(2).replace(":", ""));
    }
}

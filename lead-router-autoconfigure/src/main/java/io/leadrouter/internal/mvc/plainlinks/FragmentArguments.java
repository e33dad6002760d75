package io.leadrouter.internal.mvc.plainlinks;

import io.leadrouter.internal.core.problem.SourceLocation;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.springframework.util.StringUtils;

/**
 * Paths that reach a link as the text argument of a fragment. A menu is often written so: {@code item('/owners')} calls
 * a fragment {@code item(link)} that holds <code>@{${link}}</code>.
 */
final class FragmentArguments {

    private record Parameter(String file, String name, int position, Set<String> methods) {}

    private record Call(SourceLocation place, String template, String fragment, List<String> arguments) {}

    private static final Pattern SIGNATURE = Pattern.compile("([\\w-]+)\\s*\\((.*)\\)", Pattern.DOTALL);
    private static final Pattern WHOLE_LINK = Pattern.compile("@\\{(?:__)?\\$\\{(\\w+)}(?:__)?}");
    private static final Pattern CALL =
            Pattern.compile("(?:~\\{)?\\s*([\\w/.-]*)\\s*::\\s*([\\w-]+)\\s*\\((.*)\\)\\s*}?", Pattern.DOTALL);
    private static final Pattern PATH_ARGUMENT = Pattern.compile("(?:(\\w+)\\s*=\\s*)?('(/[^'_]*(?:_[^'_]+)*)')");

    /** By the name of their fragment. */
    private final Map<String, List<Parameter>> parameters = new HashMap<>();

    private final List<Call> calls = new ArrayList<>();

    /** Notes an attribute's value inside a fragment, if it is a link that is made of nothing but a parameter. */
    void noteLink(String file, String signature, String value, Set<String> methods) {
        Matcher link = WHOLE_LINK.matcher(value);
        Matcher fragment = SIGNATURE.matcher(signature);
        if (link.matches() && fragment.matches()) {
            int position = LinkExpressions.split(fragment.group(2)).indexOf(link.group(1));
            parameters
                    .computeIfAbsent(fragment.group(1), name -> new ArrayList<>())
                    .add(new Parameter(file, link.group(1), position, methods));
        }
    }

    void noteCall(SourceLocation place, String expression) {
        Matcher call = CALL.matcher(expression);
        if (call.matches()) {
            calls.add(new Call(place, call.group(1), call.group(2), LinkExpressions.split(call.group(3))));
        }
    }

    List<PlainLink> links() {
        List<PlainLink> links = new ArrayList<>();
        for (Call call : calls) {
            for (int i = 0; i < call.arguments().size(); i++) {
                Matcher argument = PATH_ARGUMENT.matcher(call.arguments().get(i));
                List<Parameter> uses = argument.matches() ? uses(call, argument.group(1), i) : List.of();
                if (!uses.isEmpty() && !PlainLink.leadsElsewhere(argument.group(3))) {
                    // Conditions may choose among several uses.
                    links.add(new PlainLink(
                            call.place(),
                            argument.group(2),
                            LinkPath.parse(argument.group(3)),
                            uses.size() == 1 ? uses.get(0).methods() : PlainLink.ANY_METHOD,
                            false));
                }
            }
        }
        return links;
    }

    private List<Parameter> uses(Call call, @Nullable String name, int position) {
        return parameters.getOrDefault(call.fragment(), List.of()).stream()
                .filter(parameter -> (name == null
                                ? parameter.position() == position
                                : parameter.name().equals(name))
                        && isIn(call, parameter.file()))
                .toList();
    }

    private static boolean isIn(Call call, String file) {
        return (call.template().isEmpty() || call.template().equals("this"))
                ? file.equals(call.place().file())
                : StringUtils.stripFilenameExtension(file)
                        .endsWith("/"
                                + StringUtils.trimLeadingCharacter(
                                        StringUtils.stripFilenameExtension(call.template()), '/'));
    }
}

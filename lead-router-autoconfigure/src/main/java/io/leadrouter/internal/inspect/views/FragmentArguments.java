package io.leadrouter.internal.inspect.views;

import io.leadrouter.internal.core.problem.SourceLocation;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.springframework.util.StringUtils;

/**
 * Texts that reach a link as the argument of a fragment. A menu is often written so: {@code item('/owners')} calls a fragment
 * {@code item(link)} that holds <code>@{${link}}</code>.
 *
 * @param <U> what is known of the link that uses a parameter
 */
public final class FragmentArguments<U> {
    /** A literal argument, whose quotes start and end at these positions in the file of the call. */
    public record Argument<U>(SourceLocation place, int start, int end, String text, List<U> uses) {}

    private record Parameter<U>(String file, String name, int position, U use) {}

    private static final Pattern SIGNATURE = Pattern.compile("([\\w-]+)\\s*\\((.*)\\)", Pattern.DOTALL);
    private static final Pattern VARIABLE = Pattern.compile("(?:__)?\\$\\{(\\w+)}(?:__)?");
    private static final Pattern CALL =
            Pattern.compile("\\s*(?:~\\{)?\\s*([\\w/.-]*)\\s*::\\s*([\\w-]+)\\s*\\((.*)\\)\\s*}?\\s*", Pattern.DOTALL);
    private static final Pattern LITERAL = Pattern.compile("(?:(\\w+)\\s*=\\s*)?'([^'_]+(?:_[^'_]+)*)'");

    /** The parameters that links use, by the name of their fragment. */
    private final Map<String, List<Parameter<U>>> parameters = new HashMap<>();

    private final List<ViewElement> calls = new ArrayList<>();

    /** Notes a link inside a fragment, if the expression of its target is nothing but a variable. */
    public void noteUse(ViewFile file, ViewElement element, String target, U use) {
        Matcher variable = VARIABLE.matcher(target);
        Matcher fragment = SIGNATURE.matcher(element.fragment());
        if (variable.matches() && fragment.matches()) {
            int position = LinkExpressions.split(fragment.group(2)).indexOf(variable.group(1));
            parameters
                    .computeIfAbsent(fragment.group(1), name -> new ArrayList<>())
                    .add(new Parameter<>(file.name(), variable.group(1), position, use));
        }
    }

    public void noteCall(ViewElement element) {
        ViewElement.Attribute inclusion = element.inclusionAttribute();
        if (element.fate() != ViewElement.Fate.SKIPPED && inclusion != null && inclusion.offset() >= 0) {
            calls.add(element);
        }
    }

    boolean mayBeCalledIn(ViewFile file) {
        return file.text().contains("::") && parameters.keySet().stream().anyMatch(file.text()::contains);
    }

    public List<Argument<U>> arguments() {
        List<Argument<U>> found = new ArrayList<>();
        for (ViewElement element : parameters.isEmpty() ? List.<ViewElement>of() : calls) {
            ViewElement.Attribute attribute = Objects.requireNonNull(element.inclusionAttribute());
            Matcher call = CALL.matcher(attribute.value());
            List<String> arguments = call.matches() ? LinkExpressions.split(call.group(3)) : List.of();
            for (int i = 0, end = arguments.isEmpty() ? 0 : call.start(3); i < arguments.size(); i++) {
                end = attribute.value().indexOf(arguments.get(i), end)
                        + arguments.get(i).length();
                Matcher literal = LITERAL.matcher(arguments.get(i));
                List<U> uses = literal.matches() ? uses(attribute.file().name(), call, literal.group(1), i) : List.of();
                if (!uses.isEmpty()) {
                    found.add(new Argument<>(
                            attribute.place(),
                            attribute.offsetOf(end - literal.group(2).length() - 2),
                            attribute.offsetOf(end),
                            literal.group(2),
                            uses));
                }
            }
        }
        return found;
    }

    private List<U> uses(String caller, Matcher call, @Nullable String name, int position) {
        return parameters.getOrDefault(call.group(2), List.of()).stream()
                .filter(parameter -> (name == null
                                ? parameter.position() == position
                                : parameter.name().equals(name))
                        && isTemplate(call.group(1), caller, parameter.file()))
                .map(Parameter::use)
                .toList();
    }

    private static boolean isTemplate(String template, String caller, String file) {
        return (template.isEmpty() || template.equals("this"))
                ? file.equals(caller)
                : StringUtils.stripFilenameExtension(file)
                        .endsWith("/"
                                + StringUtils.trimLeadingCharacter(StringUtils.stripFilenameExtension(template), '/'));
    }
}

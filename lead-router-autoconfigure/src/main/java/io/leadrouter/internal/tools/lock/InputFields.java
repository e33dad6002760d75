package io.leadrouter.internal.tools.lock;

import io.leadrouter.internal.core.problem.ProblemException;
import io.leadrouter.internal.core.url.PercentEncoding;
import io.leadrouter.internal.core.url.RejectedUrlException;
import io.leadrouter.internal.inspect.inputs.ActionInput;
import io.leadrouter.internal.inspect.inputs.ActionInputs;
import io.leadrouter.internal.inspect.inputs.ValueType;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Writes and reads an action's inputs as fields of its line. The key is the source and the name, and the value is
 * {@code TYPE[?][@RECEIVER][=DEFAULT]}, as in {@code param.page=int?=1} or {@code header.X-Tenant=text@tenant}. A question mark makes
 * it optional. Not thread-safe.
 */
final class InputFields {

    private static final Pattern VALUE = Pattern.compile("([^?@=]+)(\\?)?(?:@([^=]*))?(?:=(.*))?", Pattern.DOTALL);
    private static final Pattern RESERVED = Pattern.compile("[%?@=]");

    private final Map<String, ValueType> types = new HashMap<>();

    static void add(LockLine line, ActionInputs inputs) {
        for (ActionInput input : inputs.values()) {
            line.add(
                    word(input.source()) + "." + input.name(),
                    escape(input.type().toString())
                            + (input.required() ? "" : "?")
                            + (input.receiver().equals(input.name()) ? "" : "@" + escape(input.receiver()))
                            + (input.defaultValue() == null ? "" : "=" + input.defaultValue()));
        }
        line.addAll("reads", inputs.reads().stream().map(InputFields::word).toList());
    }

    /** @throws ProblemException if a field is malformed */
    ActionInputs take(LockLine line) {
        List<ActionInput> values = new ArrayList<>();
        for (String key : line.keys()) {
            for (ActionInput.Source source : ActionInput.Source.values()) {
                String prefix = word(source) + ".";
                if (key.startsWith(prefix)) {
                    line.takeAll(key)
                            .forEach(value -> values.add(parse(source, key.substring(prefix.length()), value)));
                }
            }
        }
        Set<ActionInputs.Reads> reads = EnumSet.noneOf(ActionInputs.Reads.class);
        for (String word : line.takeAll("reads")) {
            reads.add(Arrays.stream(ActionInputs.Reads.values())
                    .filter(each -> word(each).equals(word))
                    .findFirst()
                    .orElseThrow(
                            () -> new ProblemException("'reads' is 'variables' or 'request', not '" + word + "'.")));
        }
        return new ActionInputs(values, reads);
    }

    private ActionInput parse(ActionInput.Source source, String name, String value) {
        Matcher parts = VALUE.matcher(value);
        if (!parts.matches()) {
            throw new ProblemException("The input '" + name + "' has no type.");
        }
        return new ActionInput(
                source,
                name,
                types.computeIfAbsent(unescape(parts.group(1)), ValueType::new),
                parts.group(2) == null,
                parts.group(4),
                parts.group(3) == null ? name : unescape(parts.group(3)));
    }

    private static String word(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT);
    }

    private static String escape(String text) {
        return RESERVED.matcher(text)
                .replaceAll(found ->
                        "%" + HexFormat.of().toHexDigits((byte) found.group().charAt(0)));
    }

    private static String unescape(String text) {
        try {
            return PercentEncoding.decode(text);
        } catch (RejectedUrlException bad) {
            throw new ProblemException("Bad escape in '" + text + "'.");
        }
    }
}

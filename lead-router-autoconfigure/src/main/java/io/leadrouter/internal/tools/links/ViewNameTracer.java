package io.leadrouter.internal.tools.links;

import io.leadrouter.internal.inspect.views.LinkPath;
import io.leadrouter.internal.tools.classes.MethodBytecode;
import java.util.Objects;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.springframework.asm.Opcodes;

/**
 * Follows a string through a method until it becomes a view name, and notes what is appended or filled in on the way.
 * Where the trail is lost, anything may still be appended.
 */
final class ViewNameTracer {

    record Traced(String text, boolean isLost) {}

    private static final Pattern FORMAT_SPECIFIER =
            Pattern.compile("%(\\d+\\$)?[-#+ 0,(<]*\\d*(\\.\\d+)?[tT]?[a-zA-Z]");

    private final MethodBytecode code;
    private final boolean returnsViewName;

    /** @param returnsViewName false for a helper, whose caller may go on with the result */
    ViewNameTracer(MethodBytecode code, boolean returnsViewName) {
        this.code = code;
        this.returnsViewName = returnsViewName;
    }

    /**
     * Returns the view name that the text pushed at {@code start} becomes, or null if it is only compared or logged.
     */
    @Nullable
    Traced trace(int start, String pushed) {
        String text = pushed;
        for (MethodBytecode.Use use = code.useOf(start); use != null; use = code.useOf(use.at())) {
            MethodBytecode.Instruction next = code.instructions.get(use.at());
            if (takesViewName(next) || (next.opcode() == Opcodes.ASTORE && isOnlyViewName(next.operand()))) {
                return new Traced(text, false);
            }
            switch (next.called()) {
                case "StringBuilder.append", "StringBuffer.append", "String.concat", "Intrinsics.stringPlus" -> {
                    String argument = use.isAfterJump()
                            ? null
                            : code.instructions.get(use.at() - 1).text();
                    text += use.above() == 0 ? "" : Objects.requireNonNullElse(argument, LinkPath.ANY);
                }
                case "String.format", "String.formatted" ->
                    text = FORMAT_SPECIFIER
                            .matcher(text.replace("%%", "\0"))
                            .replaceAll(LinkPath.ANY)
                            .replace('\0', '%');
                case "StringBuilder.<init>",
                        "StringBuffer.<init>",
                        "StringBuilder.toString",
                        "StringBuffer.toString",
                        "String.valueOf",
                        "MessageFormat.format" -> {}
                default -> {
                    return lost(text, next.called());
                }
            }
        }
        return lost(text, "");
    }

    private boolean takesViewName(MethodBytecode.Instruction instruction) {
        return instruction.opcode() == Opcodes.ARETURN
                ? returnsViewName
                : instruction.called().equals("ModelAndView.<init>")
                        || instruction.called().endsWith(".setViewName");
    }

    private boolean isOnlyViewName(Object variable) {
        for (int at = 0; at < code.instructions.size() - 1; at++) {
            MethodBytecode.Instruction instruction = code.instructions.get(at);
            if (instruction.opcode() == Opcodes.ALOAD
                    && instruction.operand().equals(variable)
                    && !takesViewName(code.instructions.get(at + 1))) {
                return false;
            }
        }
        return true;
    }

    private static @Nullable Traced lost(String text, String called) {
        if (called.startsWith("String.")
                || called.startsWith("StringsKt.")
                || called.startsWith("StringUtils.")
                || called.contains(".contains")
                || called.startsWith("Log")
                || called.endsWith("quals")
                || called.endsWith(".areEqual")
                || called.endsWith(".println")) {
            // After a replacement, nothing of the path is certain.
            return called.contains(".replace")
                    ? new Traced(text.substring(0, text.indexOf(':') + 1) + LinkPath.ANY, true)
                    : null;
        }
        // The text may yet be used as a format, so it is cut at the first '%'.
        return new Traced(text.indexOf('%') < 0 ? text : text.substring(0, text.indexOf('%')) + LinkPath.ANY, true);
    }
}

package io.leadrouter.internal.tools.links;

import io.leadrouter.LinkGenerator;
import io.leadrouter.internal.core.problem.SourceLocation;
import io.leadrouter.internal.tools.classes.MethodBytecode;
import java.util.ArrayList;
import java.util.List;
import org.springframework.asm.Opcodes;
import org.springframework.asm.Type;

/** Finds the literal targets that the code of an application's beans gives to the {@link LinkGenerator}. */
final class LinkTargetScanner {

    record Target(SourceLocation place, String method, String text) {}

    static final String GENERATOR = Type.getInternalName(LinkGenerator.class);

    private LinkTargetScanner() {}

    static List<Target> in(MethodBytecode code, String file) {
        List<Target> targets = new ArrayList<>();
        for (int at = 0; at < code.instructions.size() && code.owners.contains(GENERATOR); at++) {
            MethodBytecode.Instruction constant = code.instructions.get(at);
            MethodBytecode.Use use =
                    constant.opcode() == Opcodes.LDC && constant.text() != null ? code.useOf(at) : null;
            MethodBytecode.Instruction call = use == null ? null : code.instructions.get(use.at());
            // The target lies right on the generator itself.
            if (use != null
                    && call != null
                    && call.called().matches("LinkGenerator\\.(to|path|url)")
                    && use.above() == call.pops() - 2) {
                targets.add(new Target(
                        new SourceLocation(file, constant.line()),
                        call.called().replace("LinkGenerator.", ""),
                        String.valueOf(constant.text())));
            }
        }
        return targets;
    }
}

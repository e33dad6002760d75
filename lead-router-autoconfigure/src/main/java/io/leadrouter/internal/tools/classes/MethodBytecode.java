package io.leadrouter.internal.tools.classes;

import io.leadrouter.internal.inspect.views.LinkPath;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.springframework.asm.Handle;
import org.springframework.asm.Label;
import org.springframework.asm.MethodVisitor;
import org.springframework.asm.Opcodes;
import org.springframework.asm.SpringAsmInfo;
import org.springframework.asm.Type;

/** The instructions of one method, with what each does to the operand stack. */
public final class MethodBytecode extends MethodVisitor {

    /**
     * One instruction.
     *
     * @param pops how many values it takes from the stack; -1 where that is not worked out
     * @param operand a string that it pushes, a called method as {@code Owner.name}, a local variable or a label
     */
    public record Instruction(int opcode, int pops, int pushes, Object operand, int line) {

        /** Returns the string that a constant or a concatenation pushes, with a mark for each unknown part, or null. */
        public @Nullable String text() {
            return (opcode == Opcodes.LDC || opcode == Opcodes.INVOKEDYNAMIC) && operand instanceof String text
                    ? text
                    : null;
        }

        /** Returns the called method as {@code Owner.name}, or an empty string if this is no call. */
        public String called() {
            return opcode >= Opcodes.INVOKEVIRTUAL && opcode <= Opcodes.INVOKEINTERFACE ? (String) operand : "";
        }
    }

    /**
     * The instruction that takes a value from the stack.
     *
     * @param above the number of values that lie on that one then
     * @param isAfterJump whether a jump leads there, so that the instruction before it may belong to another branch
     */
    public record Use(int at, int above, boolean isAfterJump) {}

    private static final Object NONE = new Object();

    public final String name;
    public final List<Instruction> instructions = new ArrayList<>();
    /** The internal names of the classes whose methods it calls. */
    public final Set<String> owners = new LinkedHashSet<>();

    private final IdentityHashMap<Object, Integer> labels = new IdentityHashMap<>();
    private int line;

    public MethodBytecode(String name) {
        super(SpringAsmInfo.ASM_VERSION);
        this.name = name;
    }

    /** Returns what takes the value that an instruction pushes; null where the trail is lost. */
    public @Nullable Use useOf(int pushing) {
        int above = 0;
        boolean jumped = false;
        for (int at = pushing + 1; at < instructions.size(); at++) {
            Instruction next = instructions.get(at);
            if (next.opcode() == Opcodes.GOTO && targetOf(next) > at) {
                at = targetOf(next) - 1;
                jumped = true;
            } else if (next.pops() < 0 || next.opcode() == Opcodes.GOTO) {
                return null;
            } else if (next.pops() > above) {
                return new Use(at, above, jumped);
            } else {
                above += next.pushes() - next.pops();
            }
        }
        return null;
    }

    private int targetOf(Instruction jump) {
        return Objects.requireNonNull(labels.get(jump.operand()));
    }

    private void add(int opcode, int pops, int pushes, Object operand) {
        instructions.add(new Instruction(opcode, pops, pushes, operand, line));
    }

    @Override
    public void visitLineNumber(int number, Label start) {
        line = number;
    }

    @Override
    public void visitLabel(Label label) {
        labels.put(label, instructions.size());
    }

    @Override
    public void visitLdcInsn(Object value) {
        add(Opcodes.LDC, 0, 1, value);
    }

    @Override
    public void visitInvokeDynamicInsn(String method, String descriptor, Handle bootstrap, Object... arguments) {
        // In the recipe of a string concatenation, character 1 marks an argument and character 2 a constant.
        Object operand = method.equals("makeConcatWithConstants")
                ? ((String) arguments[0]).replace('\1', LinkPath.UNKNOWN).replace('\2', LinkPath.UNKNOWN)
                : NONE;
        add(Opcodes.INVOKEDYNAMIC, Type.getArgumentTypes(descriptor).length, 1, operand);
    }

    @Override
    public void visitMethodInsn(int opcode, String owner, String method, String descriptor, boolean isInterface) {
        owners.add(owner);
        add(
                opcode,
                Type.getArgumentTypes(descriptor).length + (opcode == Opcodes.INVOKESTATIC ? 0 : 1),
                descriptor.endsWith(")V") ? 0 : 1,
                owner.substring(owner.lastIndexOf('/') + 1) + "." + method);
    }

    @Override
    public void visitVarInsn(int opcode, int variable) {
        boolean loads = opcode <= Opcodes.ALOAD;
        add(opcode, loads ? 0 : 1, loads ? 1 : 0, variable);
    }

    @Override
    public void visitFieldInsn(int opcode, String owner, String field, String descriptor) {
        int pops = switch (opcode) {
            case Opcodes.GETSTATIC -> 0;
            case Opcodes.GETFIELD -> 1;
            default -> -1;
        };
        add(opcode, pops, 1, NONE);
    }

    @Override
    public void visitTypeInsn(int opcode, String type) {
        if (opcode != Opcodes.CHECKCAST) {
            add(opcode, opcode == Opcodes.NEW ? 0 : 1, 1, NONE);
        }
    }

    @Override
    public void visitIntInsn(int opcode, int operand) {
        add(opcode, opcode == Opcodes.NEWARRAY ? 1 : 0, 1, NONE);
    }

    @Override
    public void visitJumpInsn(int opcode, Label label) {
        boolean compares = opcode >= Opcodes.IF_ICMPEQ && opcode <= Opcodes.IF_ACMPNE;
        int operands = compares ? 2 : 1;
        add(opcode, opcode == Opcodes.GOTO ? 0 : operands, 0, label);
    }

    @Override
    public void visitInsn(int opcode) {
        if (opcode >= Opcodes.ACONST_NULL && opcode <= Opcodes.DCONST_1) {
            add(opcode, 0, 1, NONE);
        } else if (opcode >= Opcodes.IADD && opcode <= Opcodes.DREM) {
            add(opcode, 2, 1, NONE);
        } else if (opcode == Opcodes.DUP) {
            add(opcode, 1, 2, NONE);
        } else if (opcode == Opcodes.AASTORE) {
            add(opcode, 3, 0, NONE);
        } else {
            add(opcode, opcode == Opcodes.ARETURN ? 1 : -1, 0, NONE);
        }
    }

    @Override
    public void visitTableSwitchInsn(int min, int max, Label otherwise, Label... cases) {
        add(Opcodes.TABLESWITCH, -1, 0, NONE);
    }

    @Override
    public void visitLookupSwitchInsn(Label otherwise, int[] keys, Label[] cases) {
        add(Opcodes.LOOKUPSWITCH, -1, 0, NONE);
    }

    @Override
    public void visitMultiANewArrayInsn(String descriptor, int dimensions) {
        add(Opcodes.MULTIANEWARRAY, dimensions, 1, NONE);
    }
}

package io.leadrouter.internal.tools.importer;

import io.leadrouter.internal.tools.classes.ApplicationClasses;
import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.springframework.asm.ClassVisitor;
import org.springframework.asm.Label;
import org.springframework.asm.MethodVisitor;
import org.springframework.asm.SpringAsmInfo;

/**
 * Finds the prefixes that {@code addPathPrefix} gets in every profile: the constants of a {@code configurePathMatch}
 * method that has no branch and looks nothing up.
 */
final class FixedPathPrefixes extends ClassVisitor {

    private final Set<String> found = new HashSet<>();

    private FixedPathPrefixes() {
        super(SpringAsmInfo.ASM_VERSION);
    }

    static Set<String> in(ApplicationClasses classes) {
        FixedPathPrefixes visitor = new FixedPathPrefixes();
        classes.all().forEach(type -> ApplicationClasses.read(type, visitor));
        return visitor.found;
    }

    @Override
    public @Nullable MethodVisitor visitMethod(
            int access, String name, String descriptor, @Nullable String signature, String @Nullable [] exceptions) {
        return name.equals("configurePathMatch") ? new Constants() : null;
    }

    private final class Constants extends MethodVisitor {

        private final Set<String> texts = new HashSet<>();
        private boolean fixed = true;

        Constants() {
            super(SpringAsmInfo.ASM_VERSION);
        }

        @Override
        public void visitLdcInsn(Object constant) {
            texts.add(constant.toString());
        }

        @Override
        public void visitJumpInsn(int opcode, Label label) {
            fixed = false;
        }

        @Override
        public void visitMethodInsn(int opcode, String owner, String method, String type, boolean isInterface) {
            fixed &= !type.endsWith(")Ljava/lang/String;") && !method.equals("getProperty");
        }

        @Override
        public void visitEnd() {
            if (fixed) {
                found.addAll(texts);
            }
        }
    }
}

package io.leadrouter.internal.tools.importer;

import io.leadrouter.internal.tools.classes.ApplicationClasses;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.springframework.asm.AnnotationVisitor;
import org.springframework.asm.ClassVisitor;
import org.springframework.asm.MethodVisitor;
import org.springframework.asm.SpringAsmInfo;
import org.springframework.core.type.classreading.MetadataReader;

/** Finds the application's code that reads mapping annotations, and so misses a method once its annotation is removed. */
final class AnnotationReaders extends ClassVisitor {

    private static final Pattern MAPPING = Pattern.compile(
            "org[./]springframework[./]web[./](?:bind[./]annotation[./](?:Request|Get|Post|Put|Patch|Delete)?Mapping|service[./]annotation[./]\\w+Exchange)\\b");

    private boolean reads;

    private AnnotationReaders() {
        super(SpringAsmInfo.ASM_VERSION);
    }

    /**
     * Returns the names of the classes that read mapping annotations. An anonymous class counts as its enclosing class.
     */
    static List<String> in(ApplicationClasses classes) {
        return classes.all().stream()
                .filter(AnnotationReaders::reads)
                .map(type -> type.getClassMetadata().getClassName().replaceFirst("\\$\\d.*", ""))
                .distinct()
                .toList();
    }

    private static boolean reads(MetadataReader type) {
        AnnotationReaders visitor = new AnnotationReaders();
        ApplicationClasses.read(type, visitor);
        return visitor.reads;
    }

    private void note(Object constant) {
        reads |= MAPPING.matcher(constant.toString()).find();
    }

    /**
     * Looks for a class literal, a call of an annotation's method, or its name in a text, as in the pointcut of an
     * aspect.
     */
    @Override
    public MethodVisitor visitMethod(
            int access, String name, String descriptor, @Nullable String signature, String @Nullable [] exceptions) {
        return new MethodVisitor(SpringAsmInfo.ASM_VERSION) {
            @Override
            public void visitLdcInsn(Object constant) {
                note(constant);
            }

            @Override
            public void visitMethodInsn(int opcode, String owner, String method, String type, boolean isInterface) {
                note(owner);
            }

            @Override
            public void visitTypeInsn(int opcode, String type) {
                note(type);
            }

            @Override
            public @Nullable AnnotationVisitor visitAnnotation(String type, boolean visible) {
                if (!type.startsWith("Lorg/aspectj/")) {
                    return null;
                }
                note(descriptor);
                return new AnnotationVisitor(SpringAsmInfo.ASM_VERSION) {
                    @Override
                    public void visit(String attribute, Object value) {
                        note(value);
                    }
                };
            }
        };
    }
}

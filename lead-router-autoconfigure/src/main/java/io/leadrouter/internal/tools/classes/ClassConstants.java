package io.leadrouter.internal.tools.classes;

import io.leadrouter.internal.core.problem.SourceLocation;
import io.leadrouter.internal.inspect.views.LinkPath;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.springframework.asm.ClassVisitor;
import org.springframework.asm.FieldVisitor;
import org.springframework.asm.MethodVisitor;
import org.springframework.asm.SpringAsmInfo;
import org.springframework.core.type.classreading.MetadataReader;
import org.springframework.util.ClassUtils;

/**
 * What the code of an application's classes holds.
 *
 * @param texts its literals, concatenations and constant fields
 * @param calls the methods that it calls, each as {@code Owner.name} without the package
 */
public record ClassConstants(List<Constant> texts, Set<String> calls) {

    /**
     * One text.
     *
     * @param text with {@link LinkPath#UNKNOWN} for each part of a concatenation that is computed
     * @param method the name of the method that it stands in; empty for a field
     */
    public record Constant(String text, SourceLocation place, String className, String method) {}

    public static ClassConstants of(ApplicationClasses classes) {
        ClassConstants all = new ClassConstants(new ArrayList<>(), new HashSet<>());
        for (MetadataReader type : classes.all()) {
            TextCollector collector = new TextCollector(type.getClassMetadata().getClassName());
            ApplicationClasses.read(type, collector);
            collector.addTo(all);
        }
        return all;
    }

    private static final class TextCollector extends ClassVisitor {

        private final List<MethodBytecode> methods = new ArrayList<>();
        private final Set<String> fields = new LinkedHashSet<>();
        private final String className;
        private String file;

        TextCollector(String className) {
            super(SpringAsmInfo.ASM_VERSION);
            this.className = className;
            this.file = ClassUtils.convertClassNameToResourcePath(className) + ClassUtils.CLASS_FILE_SUFFIX;
        }

        void addTo(ClassConstants all) {
            // A class file has no line for a field.
            fields.forEach(text -> all.texts.add(new Constant(text, new SourceLocation(file, 0), className, "")));
            for (MethodBytecode code : methods) {
                for (MethodBytecode.Instruction instruction : code.instructions) {
                    String text = instruction.text();
                    if (text != null) {
                        all.texts.add(
                                new Constant(text, new SourceLocation(file, instruction.line()), className, code.name));
                    }
                    all.calls.add(instruction.called());
                }
            }
        }

        @Override
        public void visitSource(@Nullable String source, @Nullable String debug) {
            if (source != null) {
                file = file.substring(0, file.lastIndexOf('/') + 1) + source;
            }
        }

        @Override
        public @Nullable FieldVisitor visitField(
                int access, String name, String descriptor, @Nullable String signature, @Nullable Object value) {
            if (value instanceof String text) {
                fields.add(text);
            }
            return null;
        }

        @Override
        public MethodVisitor visitMethod(
                int access,
                String name,
                String descriptor,
                @Nullable String signature,
                String @Nullable [] exceptions) {
            MethodBytecode code = new MethodBytecode(name);
            methods.add(code);
            return code;
        }
    }
}

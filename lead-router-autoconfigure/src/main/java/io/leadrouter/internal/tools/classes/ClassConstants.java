package io.leadrouter.internal.tools.classes;

import io.leadrouter.internal.core.problem.SourceLocation;
import io.leadrouter.internal.inspect.views.LinkPath;
import java.util.ArrayList;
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

/** Collects the texts that the code of one class file holds: literals, concatenations and constant fields. */
public final class ClassConstants extends ClassVisitor {

    /**
     * One text.
     *
     * @param text with {@link LinkPath#UNKNOWN} for each part of a concatenation that is computed
     * @param method the name of the method that it stands in; empty for a field
     */
    public record Constant(String text, SourceLocation place, String className, String method) {}

    private final List<MethodBytecode> methods = new ArrayList<>();
    private final Set<String> fields = new LinkedHashSet<>();
    private final String className;
    private String file;

    private ClassConstants(String className) {
        super(SpringAsmInfo.ASM_VERSION);
        this.className = className;
        this.file = ClassUtils.convertClassNameToResourcePath(className) + ClassUtils.CLASS_FILE_SUFFIX;
    }

    public static List<Constant> of(ApplicationClasses classes) {
        List<Constant> constants = new ArrayList<>();
        for (MetadataReader type : classes.all()) {
            ClassConstants reader = new ClassConstants(type.getClassMetadata().getClassName());
            ApplicationClasses.read(type, reader);
            reader.addTo(constants);
        }
        return constants;
    }

    private void addTo(List<Constant> constants) {
        // A class file has no line for a field.
        fields.forEach(text -> constants.add(new Constant(text, new SourceLocation(file, 0), className, "")));
        for (MethodBytecode code : methods) {
            for (MethodBytecode.Instruction instruction : code.instructions) {
                String text = instruction.text();
                if (text != null) {
                    constants.add(
                            new Constant(text, new SourceLocation(file, instruction.line()), className, code.name));
                }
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
            int access, String name, String descriptor, @Nullable String signature, String @Nullable [] exceptions) {
        MethodBytecode code = new MethodBytecode(name);
        methods.add(code);
        return code;
    }
}

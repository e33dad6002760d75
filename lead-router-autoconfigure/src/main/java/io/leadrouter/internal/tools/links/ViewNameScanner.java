package io.leadrouter.internal.tools.links;

import io.leadrouter.internal.core.problem.SourceLocation;
import io.leadrouter.internal.core.table.Libraries;
import io.leadrouter.internal.tools.classes.MethodBytecode;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.asm.ClassReader;
import org.springframework.asm.ClassVisitor;
import org.springframework.asm.MethodVisitor;
import org.springframework.asm.Opcodes;
import org.springframework.asm.SpringAsmInfo;
import org.springframework.web.servlet.view.UrlBasedViewResolver;

/** Finds the view names in one class file that redirect or forward, and the targets of its links. */
final class ViewNameScanner extends ClassVisitor {

    private static final String REDIRECT = UrlBasedViewResolver.REDIRECT_URL_PREFIX;
    private static final String FORWARD = UrlBasedViewResolver.FORWARD_URL_PREFIX;

    /** A call that gives what some lambda has returned. */
    private static final Pattern RUNS_LAMBDA =
            Pattern.compile("(\\w*(Function\\d*|Supplier|Operator)|Callable)\\.\\w+|Optional\\.orElse(Get)?");

    private final List<MethodBytecode> methods = new ArrayList<>();
    private final Set<String> innerClasses = new LinkedHashSet<>();
    private final String className;
    private final boolean mayKeepMethod;
    private String file;

    private ViewNameScanner(String className, boolean mayKeepMethod) {
        super(SpringAsmInfo.ASM_VERSION);
        this.className = className;
        this.mayKeepMethod = mayKeepMethod;
        this.file = className + ".class";
    }

    /** Returns null for a class that can neither hold one of those nor lead to one. */
    static @Nullable ViewNameScanner read(byte[] classFile) {
        String bytes = new String(classFile, StandardCharsets.ISO_8859_1);
        if (Stream.of(REDIRECT, FORWARD, LinkTargetScanner.GENERATOR, "NestMembers", "kotlin/Metadata")
                .noneMatch(bytes::contains)) {
            return null;
        }
        ClassReader reader = new ClassReader(classFile);
        // After a 307 or a 308, the browser repeats the request's method.
        ViewNameScanner scanner = new ViewNameScanner(
                reader.getClassName(), bytes.contains("TEMPORARY_REDIRECT") || bytes.contains("PERMANENT_REDIRECT"));
        reader.accept(scanner, ClassReader.SKIP_FRAMES);
        return scanner;
    }

    /**
     * Returns the internal names of its inner classes, and of the application's Kotlin files whose functions it calls.
     */
    Set<String> related() {
        Set<String> related = new LinkedHashSet<>(innerClasses);
        methods.forEach(code -> code.owners.stream()
                .filter(owner -> owner.endsWith("Kt") && !Libraries.contain(owner.replace('/', '.')))
                .forEach(related::add));
        return related;
    }

    @Override
    public void visitInnerClass(String name, @Nullable String outer, @Nullable String inner, int access) {
        if (name.startsWith(className + "$")) {
            innerClasses.add(name);
        }
    }

    @Override
    public void visitNestMember(String name) {
        innerClasses.add(name);
    }

    /**
     * Returns the links in a controller's own class, which must come first, and in the classes that are related to it.
     */
    static List<ViewName> linksOf(List<ViewNameScanner> classes) {
        Set<String> helpers = helpers(
                classes.stream().flatMap(scanner -> scanner.methods.stream()).toList());
        List<ViewName> links = new ArrayList<>();
        classes.forEach(scanner -> scanner.addLinks(helpers, links));
        return links;
    }

    List<LinkTargetScanner.Target> linkTargets() {
        return methods.stream()
                .flatMap(code -> LinkTargetScanner.in(code, file).stream())
                .toList();
    }

    @Override
    public void visitSource(@Nullable String source, @Nullable String debug) {
        if (source != null) {
            file = className.substring(0, className.lastIndexOf('/') + 1) + source;
        }
    }

    @Override
    public MethodVisitor visitMethod(
            int access, String name, String descriptor, @Nullable String signature, String @Nullable [] exceptions) {
        // A subclass, which is not seen here, may call a protected method.
        MethodBytecode code = new MethodBytecode(
                (access & Opcodes.ACC_PROTECTED) != 0
                        ? ""
                        : className.substring(className.lastIndexOf('/') + 1) + "." + name);
        methods.add(code);
        return code;
    }

    private void addLinks(Set<String> helpers, List<ViewName> links) {
        for (MethodBytecode code : methods) {
            for (int at = 0; at < code.instructions.size(); at++) {
                MethodBytecode.Instruction instruction = code.instructions.get(at);
                String text = instruction.text();
                ViewNameTracer.Traced viewName = text != null && (text.startsWith(REDIRECT) || text.startsWith(FORWARD))
                        ? new ViewNameTracer(code, !helpers.contains(code.name)).trace(at, text)
                        : null;
                if (viewName != null) {
                    links.add(new ViewName(
                            new SourceLocation(file, instruction.line()),
                            viewName.text(),
                            viewName.isLost(),
                            mayKeepMethod || viewName.text().startsWith(FORWARD)));
                }
            }
        }
    }

    /** Returns the names of the methods whose result a caller may use, and not just return. */
    private static Set<String> helpers(List<MethodBytecode> methods) {
        Set<String> helpers = new HashSet<>(Set.of(""));
        for (int known = 0; known < helpers.size(); ) {
            known = helpers.size();
            for (MethodBytecode code : methods) {
                for (int at = 0; at < code.instructions.size() - 1; at++) {
                    String called = code.instructions.get(at).called();
                    // A helper passes on what it returns, as Kotlin's method for default arguments does.
                    if (!called.isEmpty()
                            && (code.instructions.get(at + 1).opcode() != Opcodes.ARETURN
                                    || helpers.contains(code.name))
                            && helpers.add(called)
                            && RUNS_LAMBDA.matcher(called).matches()) {
                        methods.stream()
                                .map(other -> other.name)
                                .filter(name -> name.contains("lambda") || name.endsWith(".invoke"))
                                .forEach(helpers::add);
                    }
                }
            }
        }
        return helpers;
    }
}

package io.leadrouter.internal.mvc.plainlinks;

import io.leadrouter.internal.core.problem.SourceLocation;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.springframework.asm.ClassReader;
import org.springframework.asm.ClassVisitor;
import org.springframework.asm.MethodVisitor;
import org.springframework.asm.Opcodes;
import org.springframework.asm.SpringAsmInfo;
import org.springframework.web.servlet.view.UrlBasedViewResolver;

/** Finds the view names in one class file that redirect or forward. */
final class ViewNameScanner extends ClassVisitor {

    private static final String REDIRECT = UrlBasedViewResolver.REDIRECT_URL_PREFIX;
    private static final String FORWARD = UrlBasedViewResolver.FORWARD_URL_PREFIX;

    private final List<MethodBytecode> methods = new ArrayList<>();
    private final String className;
    private final boolean mayKeepMethod;
    private String file;

    private ViewNameScanner(String className, boolean mayKeepMethod) {
        super(SpringAsmInfo.ASM_VERSION);
        this.className = className;
        this.mayKeepMethod = mayKeepMethod;
        this.file = className + ".class";
    }

    static List<PlainLink> scan(byte[] classFile) {
        String bytes = new String(classFile, StandardCharsets.ISO_8859_1);
        if (!bytes.contains(REDIRECT) && !bytes.contains(FORWARD)) {
            return List.of();
        }
        ClassReader reader = new ClassReader(classFile);
        // After a 307 or a 308, the browser repeats the request's method.
        ViewNameScanner scanner = new ViewNameScanner(
                reader.getClassName(), bytes.contains("TEMPORARY_REDIRECT") || bytes.contains("PERMANENT_REDIRECT"));
        reader.accept(scanner, ClassReader.SKIP_FRAMES);
        return scanner.links();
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
        MethodBytecode code = new MethodBytecode((access & Opcodes.ACC_PROTECTED) != 0 ? "" : name);
        methods.add(code);
        return code;
    }

    private List<PlainLink> links() {
        Set<String> helpers = helpers();
        List<PlainLink> links = new ArrayList<>();
        for (MethodBytecode code : methods) {
            for (int at = 0; at < code.instructions.size(); at++) {
                MethodBytecode.Instruction instruction = code.instructions.get(at);
                String text = instruction.text();
                String viewName = text != null && (text.startsWith(REDIRECT) || text.startsWith(FORWARD))
                        ? new ViewNameTracer(code, !helpers.contains(code.name)).trace(at, text)
                        : null;
                if (viewName != null) {
                    add(viewName, new SourceLocation(file, instruction.line()), links);
                }
            }
        }
        return links;
    }

    /** The names of the methods whose result may be used for something else than being returned. */
    private Set<String> helpers() {
        Set<String> helpers = new HashSet<>(Set.of(""));
        String own = className.substring(className.lastIndexOf('/') + 1) + ".";
        for (MethodBytecode code : methods) {
            for (int at = 0; at < code.instructions.size() - 1; at++) {
                String called = code.instructions.get(at).called();
                if (called.startsWith(own) && code.instructions.get(at + 1).opcode() != Opcodes.ARETURN) {
                    helpers.add(called.substring(own.length()));
                }
            }
        }
        return helpers;
    }

    private void add(String viewName, SourceLocation place, List<PlainLink> links) {
        String url = viewName.substring(viewName.indexOf(':') + 1);
        if (!PlainLink.leadsElsewhere(url)) {
            // The container itself serves a forward to these files.
            LinkPath path = url.startsWith("/WEB-INF/") ? null : LinkPath.parse(url);
            links.add(new PlainLink(
                    place,
                    "\"" + viewName.replace(LinkPath.ANY, "{...}") + "\"",
                    path,
                    viewName.startsWith(REDIRECT) && !mayKeepMethod ? PlainLink.GET : PlainLink.ANY_METHOD,
                    false));
        }
    }
}

package io.leadrouter.internal.tools.typedlinks;

import io.leadrouter.internal.core.problem.ProblemException;
import io.leadrouter.internal.router.RouterSnapshot;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.boot.context.properties.bind.DefaultValue;
import org.springframework.core.env.Environment;

/**
 * The properties that say what to export, and where.
 *
 * @param javaClass Full name of the Java class to write, such as com.example.AppLinks.
 * @param javaSourceRoot Folder that the packages of the Java class start in, from the working directory.
 * @param typescriptFile File of the TypeScript module to write, from the working directory.
 * @param browser Routes of the TypeScript module: names, scopes, or patterns such as posts.*.
 * @param annotated Whether annotated methods get typed links too.
 */
public record TypedLinks(
        @Nullable String javaClass,
        @DefaultValue("src/main/java") String javaSourceRoot,
        @Nullable String typescriptFile,
        @DefaultValue List<String> browser,
        @DefaultValue("false") boolean annotated) {

    static final String PREFIX = "lead.router.typed-links";

    public static TypedLinks of(Environment environment) {
        return Binder.get(environment).bindOrCreate(PREFIX, TypedLinks.class);
    }

    /**
     * The files as they should be now.
     *
     * @throws ProblemException if the properties ask for nothing, or for something impossible
     */
    public List<GeneratedFile> exports(RouterSnapshot snapshot) {
        List<NamedLink> links = annotated
                ? NamedLink.allOf(snapshot.table(), snapshot.annotatedRoutes())
                : NamedLink.allOf(snapshot.table());
        List<GeneratedFile> exports = new ArrayList<>();
        if (javaClass != null && !javaClass.isBlank()) {
            String source = new JavaClassWriter(javaClass).write(links);
            exports.add(new GeneratedFile(
                    Path.of(javaSourceRoot, javaClass.replace('.', '/') + ".java"),
                    source,
                    SourceComparison.JAVA,
                    List.of()));
        }
        if (typescriptFile != null && !typescriptFile.isBlank()) {
            TypeScriptRouteWriter script = new TypeScriptRouteWriter();
            BrowserLinkSelection choice = BrowserLinkSelection.of(browser, links, script);
            String source = TypeScriptModuleWriter.write(choice.links(), script, snapshot.baseUrl(), snapshot.table());
            exports.add(
                    new GeneratedFile(Path.of(typescriptFile), source, SourceComparison.TYPESCRIPT, choice.leftOut()));
        }
        if (exports.isEmpty()) {
            throw new ProblemException("There are no typed links to export. Set " + PREFIX + ".java-class, or " + PREFIX
                    + ".typescript-file, or both.");
        }
        return exports;
    }
}

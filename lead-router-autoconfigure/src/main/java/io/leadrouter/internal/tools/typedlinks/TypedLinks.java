package io.leadrouter.internal.tools.typedlinks;

import io.leadrouter.internal.core.problem.ProblemException;
import io.leadrouter.internal.router.RouterSnapshot;
import io.leadrouter.internal.router.TypedLinkSettings;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.core.env.Environment;

/** Makes the files that the properties of typed links ask for. */
public final class TypedLinks {

    private TypedLinks() {}

    /**
     * The files as they should be now.
     *
     * @throws ProblemException if the properties ask for nothing, or for something impossible
     */
    public static List<GeneratedFile> exports(Environment environment, RouterSnapshot snapshot) {
        TypedLinkSettings settings =
                Binder.get(environment).bindOrCreate(TypedLinkSettings.PREFIX, TypedLinkSettings.class);
        String javaClass = settings.javaClass();
        String typescriptFile = settings.typescriptFile();
        List<NamedLink> links = settings.annotated()
                ? NamedLink.allOf(snapshot.table(), snapshot.annotatedRoutes())
                : NamedLink.allOf(snapshot.table());
        List<GeneratedFile> exports = new ArrayList<>();
        if (javaClass != null && !javaClass.isBlank()) {
            String source = new JavaClassWriter(javaClass).write(links);
            exports.add(new GeneratedFile(
                    Path.of(settings.javaSourceRoot(), javaClass.replace('.', '/') + ".java"),
                    source,
                    SourceComparison.JAVA,
                    List.of()));
        }
        if (typescriptFile != null && !typescriptFile.isBlank()) {
            TypeScriptRouteWriter script = new TypeScriptRouteWriter();
            BrowserLinkSelection choice = BrowserLinkSelection.of(settings.browser(), links, script);
            String source = TypeScriptModuleWriter.write(choice.links(), script, snapshot.baseUrl(), snapshot.table());
            exports.add(
                    new GeneratedFile(Path.of(typescriptFile), source, SourceComparison.TYPESCRIPT, choice.leftOut()));
        }
        if (exports.isEmpty()) {
            throw new ProblemException("There are no typed links to export. Set " + TypedLinkSettings.PREFIX
                    + ".java-class, or " + TypedLinkSettings.PREFIX + ".typescript-file, or both.");
        }
        return exports;
    }
}

package io.leadrouter.internal.router;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.properties.bind.DefaultValue;

/**
 * The properties that say what to export, and where.
 *
 * @param javaClass Full name of the Java class to write, such as com.example.AppLinks.
 * @param javaSourceRoot Folder that the packages of the Java class start in, from the working directory.
 * @param typescriptFile File of the TypeScript module to write, from the working directory.
 * @param browser Routes of the TypeScript module: names, scopes, or patterns such as posts.*.
 * @param annotated Whether annotated methods get typed links too.
 */
public record TypedLinkSettings(
        @Nullable String javaClass,
        @DefaultValue("src/main/java") String javaSourceRoot,
        @Nullable String typescriptFile,
        @DefaultValue List<String> browser,
        @DefaultValue("false") boolean annotated) {

    public static final String PREFIX = "lead.router.typed-links";
}

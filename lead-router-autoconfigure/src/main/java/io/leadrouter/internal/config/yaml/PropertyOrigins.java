package io.leadrouter.internal.config.yaml;

import io.leadrouter.internal.core.problem.SourceLocation;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.origin.Origin;
import org.springframework.boot.origin.OriginTrackedResource;
import org.springframework.boot.origin.PropertySourceOrigin;
import org.springframework.boot.origin.TextResourceOrigin;
import org.springframework.core.io.ClassPathResource;
import org.springframework.core.io.FileSystemResource;
import org.springframework.core.io.Resource;

/** Turns Spring Boot's origins of properties into places. */
public final class PropertyOrigins {

    private PropertyOrigins() {}

    public static @Nullable TextResourceOrigin text(@Nullable Origin origin) {
        Origin inner = origin instanceof PropertySourceOrigin wrapper ? wrapper.getOrigin() : origin;
        return inner instanceof TextResourceOrigin text ? text : null;
    }

    /** A file and line where there are any, else the property and its source. */
    static SourceLocation place(@Nullable Origin origin, String property, String source) {
        TextResourceOrigin text = text(origin);
        if (text == null || text.getResource() == null || text.getLocation() == null) {
            return new SourceLocation(property + " in " + source, 0);
        }
        return new SourceLocation(name(text.getResource()), text.getLocation().getLine() + 1);
    }

    static boolean isOnClassPath(@Nullable Origin origin) {
        TextResourceOrigin text = text(origin);
        return text != null && text.getResource() != null && untracked(text.getResource()) instanceof ClassPathResource;
    }

    private static Resource untracked(Resource resource) {
        return resource instanceof OriginTrackedResource tracked ? tracked.getResource() : resource;
    }

    static String name(Resource resource) {
        Resource plain = untracked(resource);
        if (plain instanceof ClassPathResource onClassPath) {
            return onClassPath.getPath();
        }
        return plain instanceof FileSystemResource file
                ? file.getPath()
                : Objects.requireNonNullElse(plain.getFilename(), plain.getDescription());
    }
}

package io.leadrouter.internal.tools.typedlinks;

import java.lang.reflect.Modifier;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;

/** The type names of one generated Java file. The first type to use a simple name gets it, and others are qualified. */
final class JavaImports {

    private final String packageName;
    private final Map<String, String> owners = new HashMap<>();
    private final Set<String> imports = new TreeSet<>();

    JavaImports(String packageName) {
        this.packageName = packageName;
    }

    /** Reserves a name for a class that the file declares. Returns the wanted name, with a number if that is taken. */
    String declare(String wanted) {
        String name = wanted;
        for (int i = 2; isTakenInAnyCase(name); i++) {
            name = wanted + i;
        }
        owners.put(name, "");
        return name;
    }

    /** Class files that differ only in case overwrite each other on some file systems. */
    private boolean isTakenInAnyCase(String name) {
        return owners.keySet().stream().anyMatch(name::equalsIgnoreCase);
    }

    /**
     * Returns the file's name for a type, or {@code Object} if it cannot see the type or could use it only as a raw
     * type.
     */
    String name(Class<?> type) {
        return isVisible(type) && type.getTypeParameters().length == 0 ? rawName(type) : rawName(Object.class);
    }

    String rawName(Class<?> type) {
        Class<?> outer = type.getEnclosingClass();
        if (outer != null) {
            return rawName(outer) + "." + type.getSimpleName();
        }
        if (!Objects.equals(owners.computeIfAbsent(type.getSimpleName(), free -> type.getName()), type.getName())) {
            return type.getName();
        }
        if (!type.getPackageName().equals("java.lang") && !type.getPackageName().equals(packageName)) {
            imports.add(type.getName());
        }
        return type.getSimpleName();
    }

    private boolean isVisible(Class<?> type) {
        int modifiers = type.getModifiers();
        boolean samePackage = type.getPackageName().equals(packageName);
        return type.getCanonicalName() != null
                && !type.isArray()
                && (samePackage
                        ? !Modifier.isPrivate(modifiers)
                        : Modifier.isPublic(modifiers) && !type.getPackageName().isEmpty())
                && (type.getEnclosingClass() == null || isVisible(type.getEnclosingClass()));
    }

    String statements() {
        return imports.stream().map(name -> "import " + name + ";\n").collect(Collectors.joining());
    }
}

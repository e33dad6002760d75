package io.leadrouter.internal.tools.typedlinks;

import io.leadrouter.Link;
import io.leadrouter.LinkGenerator;
import io.leadrouter.internal.core.problem.ProblemException;
import io.leadrouter.internal.router.TypedLinkSettings;
import java.lang.invoke.MethodType;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.jspecify.annotations.NullMarked;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;
import org.springframework.util.ClassUtils;
import org.springframework.util.StringUtils;

/** Writes the Java class of typed links. Used once. */
final class JavaClassWriter {

    // The keywords are listed here, since a runtime image may lack the module of javax.lang.model.
    private static final Set<String> KEYWORDS = Set.of("""
            _ abstract assert boolean break byte case catch char class const continue default do double else enum \
            extends false final finally float for goto if implements import instanceof int interface long native new \
            null package private protected public return short static strictfp super switch synchronized this throw \
            throws transient true try void volatile while""".split(" "));

    private static final Set<String> TAKEN =
            Set.of("clone equals finalize getClass hashCode notify notifyAll toString wait yield".split(" "));

    private final String packageName;
    private final String simpleName;
    private final JavaImports imports;
    private final String linkType;
    private final StringBuilder methods = new StringBuilder();
    private final StringBuilder classes = new StringBuilder();

    /** @throws ProblemException if the name is not that of a class in a package */
    JavaClassWriter(String className) {
        String[] words = className.split("\\.", -1);
        if (words.length < 2
                || !Arrays.stream(words)
                        .allMatch(word -> word.matches("\\p{javaJavaIdentifierStart}[\\p{L}\\p{N}_$]*")
                                && !KEYWORDS.contains(word))
                || className.endsWith(".java")) {
            throw new ProblemException(TypedLinkSettings.PREFIX
                    + ".java-class is the name of a class with its package, such as com.example.AppLinks; not '"
                    + className + "'.");
        }
        this.packageName = ClassUtils.getPackageName(className);
        this.imports = new JavaImports(packageName);
        this.simpleName = imports.declare(words[words.length - 1]);
        this.linkType = imports.name(Link.class);
    }

    String write(List<NamedLink> links) {
        String head = """
                /** A link to each named route. */
                @%1$s
                @%2$s
                public final class %3$s {

                    private final %4$s links;

                    /** Makes its links with this generator. */
                    public %3$s(%4$s links) {
                        this.links = links;
                    }
                """.formatted(
                        imports.name(Component.class),
                        imports.name(NullMarked.class),
                        simpleName,
                        imports.name(LinkGenerator.class));
        Map<String, String> names =
                Identifiers.of(links.stream().map(NamedLink::name).toList(), JavaClassWriter::isReserved);
        links.forEach(link -> add(link, names.getOrDefault(link.name(), "")));
        return GeneratedFile.HEADER + "package " + packageName + ";\n\n" + imports.statements() + "\n" + head + methods
                + classes + "}\n";
    }

    private static boolean isReserved(String identifier) {
        return KEYWORDS.contains(identifier) || TAKEN.contains(identifier);
    }

    private void add(NamedLink link, String method) {
        List<LinkParameter> parameters = link.parametersWithEntities();
        Map<String, String> names = Identifiers.of(
                parameters.stream().map(LinkParameter::name).toList(),
                name -> isReserved(name) || name.equals("options"));
        List<String> declarations = new ArrayList<>();
        List<String> arguments = new ArrayList<>();
        StringBuilder chain = new StringBuilder("this.links.to(" + literal(link.target()) + ")");
        List<LinkParameter> optional = new ArrayList<>();
        for (LinkParameter parameter : parameters) {
            String name = names.getOrDefault(parameter.name(), "");
            if (parameter.need() == LinkParameter.Need.REQUIRED) {
                declarations.add(requiredType(parameter) + " " + name);
                arguments.add(name);
                chain.append(".with(" + literal(parameter.name()) + ", " + name + ")");
            } else {
                optional.add(parameter);
            }
        }
        String routes = link.summaries().stream()
                .map(summary -> "{@code " + summary + "}")
                .collect(Collectors.joining(" or "));
        addMethod("Links to " + routes + ".", method, declarations, chain.toString());
        if (!optional.isEmpty()) {
            String options = imports.declare(StringUtils.capitalize(method) + "Options");
            declarations.add(imports.rawName(UnaryOperator.class) + "<" + options + "> options");
            addMethod(
                    "Links to " + routes + ", with optional values.",
                    method,
                    declarations,
                    "options.apply(new " + options + "(" + method + "(" + String.join(", ", arguments) + "))).link");
            addOptions(options, method, optional, names);
        }
    }

    private void addMethod(String comment, String name, List<String> declarations, String result) {
        methods.append("""

                    /** %s */
                    public %s %s(%s) {
                        return %s;
                    }
                """.formatted(comment, linkType, name, String.join(", ", declarations), result));
    }

    private void addOptions(String options, String method, List<LinkParameter> optional, Map<String, String> names) {
        classes.append("""

                    /** The optional values of {@code %1$s}. Null stands for no value, and clears an inherited one. */
                    public static final class %2$s {

                        private final %3$s link;

                        private %2$s(%3$s link) {
                            this.link = link;
                        }
                """.formatted(method, options, linkType));
        for (LinkParameter parameter : optional) {
            classes.append("""

                            /** Gives a copy with this value. */
                            public %1$s %2$s(%3$s value) {
                                return new %1$s(link.with(%4$s, value));
                            }
                    """.formatted(
                            options, names.get(parameter.name()), nullableType(parameter), literal(parameter.name())));
        }
        classes.append("    }\n");
    }

    private String requiredType(LinkParameter parameter) {
        if (parameter.many()) {
            return imports.rawName(List.class) + items(parameter);
        }
        Class<?> unboxed = MethodType.methodType(parameter.type()).unwrap().returnType();
        return unboxed.isPrimitive() ? unboxed.getName() : imports.name(parameter.type());
    }

    /** Returns the type with {@code @Nullable}, which stands before the last word of a qualified name. */
    private String nullableType(LinkParameter parameter) {
        String type = parameter.many() ? imports.rawName(List.class) : imports.name(parameter.type());
        int last = type.lastIndexOf('.') + 1;
        return type.substring(0, last) + "@" + imports.name(Nullable.class) + " " + type.substring(last)
                + (parameter.many() ? items(parameter) : "");
    }

    private String items(LinkParameter parameter) {
        String item = imports.name(parameter.type());
        return "<" + (item.equals(imports.name(Object.class)) ? "?" : item) + ">";
    }

    /**
     * Returns a string literal. Control characters are octal, since the compiler reads a Unicode escape before it looks
     * for the string's end.
     */
    private static String literal(String text) {
        StringBuilder out = new StringBuilder("\"");
        text.chars().forEach(c -> {
            if (c == '"' || c == '\\') {
                out.append('\\').append((char) c);
            } else if (c < ' ' || c > '~') {
                out.append(c < 128 ? String.format("\\%03o", c) : String.format("\\u%04x", c));
            } else {
                out.append((char) c);
            }
        });
        return out.append('"').toString();
    }
}

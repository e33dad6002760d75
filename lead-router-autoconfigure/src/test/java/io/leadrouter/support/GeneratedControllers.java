package io.leadrouter.support;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import javax.tools.StandardJavaFileManager;
import javax.tools.StandardLocation;
import javax.tools.ToolProvider;
import org.springframework.core.io.DefaultResourceLoader;
import org.springframework.util.ClassUtils;
import org.springframework.util.FileSystemUtils;
import org.springframework.util.StringUtils;

/** Controllers compiled from a table of mappings. The method of row 7 answers "m7" and its path variables. */
public final class GeneratedControllers implements AutoCloseable {

    private static final int METHODS_PER_CONTROLLER = 12;

    /** Shared, since opening the class path takes longer than compiling a controller. */
    private static final StandardJavaFileManager FILES =
            ToolProvider.getSystemJavaCompiler().getStandardFileManager(null, null, StandardCharsets.UTF_8);

    private static final String HEAD = """
package app;
import java.time.*;
import java.util.*;
import org.springframework.context.annotation.Bean;
import org.springframework.stereotype.Controller;
import org.springframework.web.bind.annotation.*;
import org.springframework.web.servlet.config.annotation.*;
""";

    /** Methods are separated by "|" or commas, and so are params and headers by commas. */
    public record Row(String methods, String pattern, String params, String headers) {

        /** From a line of a route table: methods, pattern, and perhaps params and headers, separated by tabs. */
        public static Row parse(String line) {
            String[] cells = (line + "\t\t").split("\t", -1);
            return new Row(cells[0], cells[1], cells[2], cells[3]);
        }
    }

    private final Path folder;
    private final URLClassLoader loader;
    private final List<String> names = new ArrayList<>();

    /** Compiles the classes Rows0Controller, Rows12Controller and so on, with or without their mapping annotations. */
    public GeneratedControllers(List<Row> rows, boolean annotated) throws IOException {
        this(rows, row -> annotated);
    }

    /** The same, with annotations on the rows of some numbers. */
    public GeneratedControllers(List<Row> rows, IntPredicate annotated) throws IOException {
        this(sources(rows, annotated));
    }

    private static Map<String, String> sources(List<Row> rows, IntPredicate annotated) {
        Map<String, String> sources = new LinkedHashMap<>();
        for (int first = 0; first < rows.size(); first += METHODS_PER_CONTROLLER) {
            String name = "Rows" + first + "Controller";
            StringBuilder source = new StringBuilder("@RestController public class " + name + " {\n");
            for (int i = first; i < Math.min(rows.size(), first + METHODS_PER_CONTROLLER); i++) {
                source.append(annotated.test(i) ? annotation(rows.get(i)) : "")
                        .append(
                                "String m%d(@PathVariable Map<String, String> values) { return \"m%1$d \" + new TreeMap<>(values); }\n"
                                        .formatted(i));
            }
            sources.put(name, source + "}");
        }
        return sources;
    }

    /** Compiles beans of the package "app" from their declarations, by their names. The usual imports are added. */
    public GeneratedControllers(Map<String, String> sources) throws IOException {
        this.folder = Files.createTempDirectory("controllers");
        List<Path> files = new ArrayList<>();
        for (Map.Entry<String, String> source : sources.entrySet()) {
            names.add("app." + source.getKey());
            files.add(Files.writeString(folder.resolve(source.getKey() + ".java"), HEAD + source.getValue()));
        }
        FILES.setLocationFromPaths(StandardLocation.CLASS_OUTPUT, List.of(folder));
        assertThat(ToolProvider.getSystemJavaCompiler()
                        .getTask(
                                null,
                                FILES,
                                null,
                                List.of("-proc:none", "-parameters"),
                                null,
                                FILES.getJavaFileObjectsFromPaths(files))
                        .call())
                .as("compiling")
                .isTrue();
        this.loader = new URLClassLoader(
                new URL[] {folder.toUri().toURL()}, getClass().getClassLoader());
    }

    private static String annotation(Row row) {
        return "@RequestMapping(method = {%s}, path = %s, params = {%s}, headers = {%s})\n"
                .formatted(
                        list(row.methods().replace('|', ','), "RequestMethod."::concat),
                        literal(row.pattern()),
                        list(row.params(), GeneratedControllers::literal),
                        list(row.headers(), GeneratedControllers::literal));
    }

    private static String list(String cell, UnaryOperator<String> spelling) {
        return Arrays.stream(StringUtils.tokenizeToStringArray(cell, ","))
                .map(spelling)
                .collect(Collectors.joining(", "));
    }

    private static String literal(String text) {
        return '"' + text.replace("\\", "\\\\").replace("\"", "\\\"") + '"';
    }

    /** Starts an application with these controllers, from files as {@link App} takes them. */
    public App start(Map<String, ?> files, Class<?>... beans) {
        Class<?>[] controllers = names.stream()
                .map(name -> ClassUtils.resolveClassName(name, loader))
                .toArray(Class<?>[]::new);
        return App.start(
                files,
                application -> application
                        .resourceLoader(new DefaultResourceLoader(loader))
                        .sources(controllers),
                List.of(),
                beans);
    }

    @Override
    public void close() throws IOException {
        loader.close();
        FileSystemUtils.deleteRecursively(folder);
    }
}

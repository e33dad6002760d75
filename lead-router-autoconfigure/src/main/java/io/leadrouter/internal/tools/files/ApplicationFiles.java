package io.leadrouter.internal.tools.files;

import io.leadrouter.internal.config.yaml.ResourceFolder;
import io.leadrouter.internal.core.problem.ProblemException;
import io.leadrouter.internal.core.table.Libraries;
import io.leadrouter.internal.inspect.views.ViewFiles;
import io.leadrouter.internal.mvc.coexistence.MappingCatalogue;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.springframework.context.ApplicationContext;
import org.springframework.core.io.ClassPathResource;
import org.springframework.core.io.Resource;
import org.springframework.util.unit.DataSize;
import org.springframework.web.servlet.resource.ResourceHttpRequestHandler;

/** The text files that an application brings: templates of any engine, scripts, messages and settings. */
public final class ApplicationFiles {

    private static final Pattern TEXT = Pattern.compile(
            "(?i).*(?<!\\.min)\\.(x?html?|txt|md|ftl[hx]?|jte|kte|mustache|hbs|peb|vm|jspx?|[cm]?[jt]sx?|vue|css|json|webmanifest|xml|properties|ya?ml)");

    /** A larger file is data, or the output of a bundler. */
    private static final DataSize MAX_SIZE = DataSize.ofMegabytes(1);

    private ApplicationFiles() {}

    /** Returns the texts by the names of their files. Those in the jars of libraries are left out. */
    public static Map<String, String> of(ApplicationContext context) {
        Map<String, String> texts = new TreeMap<>();
        try {
            for (Resource root : context.getResources("classpath*:")) {
                String url = root.getURL().toString();
                if (root.isFile() || url.contains("-INF/classes")) {
                    addAll(ResourceFolder.list(url, context), "", texts);
                }
            }
            for (MappingCatalogue.UrlHandler mapped :
                    MappingCatalogue.of(context).urlHandlers()) {
                for (Resource folder : mapped.handler() instanceof ResourceHttpRequestHandler files
                        ? files.getLocations()
                        : List.<Resource>of()) {
                    if (!(folder instanceof ClassPathResource) && folder.isFile()) {
                        addAll(
                                Objects.requireNonNullElse(ResourceFolder.list(folder), Map.of()),
                                folder.getFile().getName() + "/",
                                texts);
                    }
                }
            }
        } catch (IOException unreadable) {
            throw new ProblemException("Cannot read the application's files: " + unreadable);
        }
        if (Libraries.hasThymeleaf(context.getClassLoader())) {
            context.getBeanProvider(ViewFiles.class)
                    .ifAvailable(views -> views.reader().get().forEach(view -> texts.put(view.name(), view.text())));
        }
        return texts;
    }

    private static void addAll(Map<String, Resource> files, String folder, Map<String, String> texts)
            throws IOException {
        for (Map.Entry<String, Resource> file : files.entrySet()) {
            if (TEXT.matcher(file.getKey()).matches()
                    && file.getValue().isReadable()
                    && file.getValue().contentLength() <= MAX_SIZE.toBytes()) {
                texts.putIfAbsent(folder + file.getKey(), file.getValue().getContentAsString(StandardCharsets.UTF_8));
            }
        }
    }
}

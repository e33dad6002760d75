package io.leadrouter.internal.inspect.views;

import io.leadrouter.Router;
import io.leadrouter.internal.config.yaml.ResourceFolder;
import io.leadrouter.internal.mvc.thymeleaf.RouteDialect;
import io.leadrouter.internal.router.TableCheckContext;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.lang.ref.SoftReference;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;
import org.springframework.context.ApplicationContext;
import org.springframework.core.io.Resource;
import org.springframework.util.StringUtils;
import org.springframework.util.function.SingletonSupplier;
import org.thymeleaf.TemplateEngine;
import org.thymeleaf.linkbuilder.StandardLinkBuilder;
import org.thymeleaf.spring6.templateresolver.SpringResourceTemplateResolver;
import org.thymeleaf.templatemode.TemplateMode;
import org.thymeleaf.templateresolver.AbstractConfigurableTemplateResolver;
import org.thymeleaf.templateresolver.ClassLoaderTemplateResolver;
import org.thymeleaf.templateresolver.FileTemplateResolver;
import org.thymeleaf.templateresolver.ITemplateResolver;
import org.thymeleaf.util.ContentTypeUtils;

/** Finds the files that the application's template engines can render with the dialect. */
public final class ViewFiles {

    private record Reading(TableCheckContext occasion, Supplier<List<ViewFile>> files)
            implements Supplier<List<ViewFile>> {
        @Override
        public List<ViewFile> get() {
            return files.get();
        }
    }

    private static final String CLASS_PATH = "classpath:";

    private final ApplicationContext context;

    /** Soft, so that it outlives the rest of startup for a check that runs in the background, and is freed later. */
    private SoftReference<@Nullable Reading> last = new SoftReference<>(null);

    public ViewFiles(ApplicationContext context) {
        this.context = context;
    }

    /**
     * Returns a supplier that reads the files on first use, on any thread. All checks of one table share the files and
     * their parsed elements.
     */
    public synchronized Supplier<List<ViewFile>> reader(TableCheckContext occasion) {
        Reading reading = last.get();
        if (reading == null || !reading.occasion().equals(occasion)) {
            reading = new Reading(occasion, reader());
            last = new SoftReference<>(reading);
        }
        return reading;
    }

    /** Returns a supplier that reads the files once, on first use. */
    public Supplier<List<ViewFile>> reader() {
        List<ITemplateResolver> resolvers = engines()
                .flatMap(engine -> engine.getTemplateResolvers().stream())
                .toList();
        return SingletonSupplier.of(() -> {
            List<ViewFile> files = new ArrayList<>();
            resolvers.forEach(resolver -> addFiles(resolver, files));
            return files;
        });
    }

    /** Returns false if the application has its own link builder, which may make another URL of a link expression. */
    public boolean haveStandardLinks() {
        return engines()
                .flatMap(engine -> engine.getLinkBuilders().stream())
                .allMatch(builder -> builder.getClass() == StandardLinkBuilder.class);
    }

    /**
     * Returns the engines with the dialect. Never ask one for its configuration, which would freeze it before the
     * application has set it up.
     */
    private Stream<TemplateEngine> engines() {
        return context.getBeanProvider(TemplateEngine.class).stream()
                .filter(engine -> engine.getDialects().stream().anyMatch(RouteDialect.class::isInstance));
    }

    private void addFiles(ITemplateResolver resolver, List<ViewFile> files) {
        if (!(resolver instanceof AbstractConfigurableTemplateResolver configured) || configured.getPrefix() == null) {
            return;
        }
        String prefix = location(configured);
        String folder = prefix == null ? "" : prefix.substring(0, prefix.lastIndexOf('/') + 1);
        // The root of the class path or of a disk holds much that is no view.
        if (prefix == null || folder.matches("(\\w+:)?\\.?/*")) {
            return;
        }
        try {
            addFolder(folder, prefix.substring(folder.length()), configured, files);
        } catch (IOException | IllegalArgumentException unlistable) {
            LogFactory.getLog(ViewFiles.class).debug("Cannot check the templates in " + folder, unlistable);
        }
    }

    private static @Nullable String location(AbstractConfigurableTemplateResolver resolver) {
        if (resolver instanceof ClassLoaderTemplateResolver) {
            return CLASS_PATH + resolver.getPrefix();
        }
        if (resolver instanceof FileTemplateResolver) {
            return "file:" + resolver.getPrefix();
        }
        return resolver instanceof SpringResourceTemplateResolver ? resolver.getPrefix() : null;
    }

    private void addFolder(
            String folder, String start, AbstractConfigurableTemplateResolver resolver, List<ViewFile> files)
            throws IOException {
        String shownFolder = folder.replaceFirst("^(classpath:/?|file:)", "");
        Charset charset = resolver.getCharacterEncoding() == null
                ? StandardCharsets.UTF_8
                : Charset.forName(resolver.getCharacterEncoding());
        for (Map.Entry<String, Resource> listed :
                ResourceFolder.list(folder, context).entrySet()) {
            String name = listed.getKey();
            TemplateMode mode = name.startsWith(start) ? mode(name, resolver) : null;
            Resource file = listed.getValue();
            if (mode != null && file.isReadable()) {
                String shown = shownFolder + name;
                try {
                    Resource logic = resolver.getUseDecoupledLogic()
                            ? context.getResource(folder + StringUtils.stripFilenameExtension(name) + ".th.xml")
                            : null;
                    files.add(new ViewFile(
                            shown,
                            mode,
                            new String(bytesOf(file), charset),
                            logic != null && logic.isReadable() ? logic.getContentAsString(charset) : null));
                } catch (IOException unreadable) {
                    LogFactory.getLog(Router.class).warn("Cannot check the template " + shown + ": " + unreadable);
                }
            }
        }
    }

    /** Spring reads a file through a channel, which takes longer while the JVM is cold. */
    private static byte[] bytesOf(Resource file) throws IOException {
        try (InputStream in = file.isFile() ? new FileInputStream(file.getFile()) : file.getInputStream()) {
            return in.readAllBytes();
        }
    }

    /** Returns the mode in which the resolver reads a file, or null if it cannot reach the file. */
    private static @Nullable TemplateMode mode(String name, AbstractConfigurableTemplateResolver resolver) {
        String suffix = Objects.requireNonNullElse(resolver.getSuffix(), "");
        TemplateMode byExtension = name.isEmpty() ? null : ContentTypeUtils.computeTemplateModeForTemplateName(name);
        boolean reachable = (!suffix.isEmpty() && name.endsWith(suffix))
                || (byExtension != null && (suffix.isEmpty() || !resolver.getForceSuffix()));
        if (!reachable) {
            return null;
        }
        return byExtension == null || resolver.getForceTemplateMode() ? resolver.getTemplateMode() : byExtension;
    }
}

package io.leadrouter.internal.tools.convert;

import io.leadrouter.internal.core.problem.ProblemException;
import io.leadrouter.internal.core.table.Libraries;
import io.leadrouter.internal.inspect.views.VariableScope;
import io.leadrouter.internal.inspect.views.Variables;
import io.leadrouter.internal.inspect.views.ViewFile;
import io.leadrouter.internal.inspect.views.ViewFiles;
import io.leadrouter.internal.router.DefaultRouter;
import io.leadrouter.internal.tools.classes.ApplicationClasses;
import io.leadrouter.internal.tools.classes.ClassConstants;
import io.leadrouter.internal.tools.links.ViewLink;
import io.leadrouter.internal.tools.links.ViewLinks;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.core.env.Environment;
import org.springframework.util.function.SingletonSupplier;

/** Rewrites the hand-written links of the templates in a folder as links by name. Used once. */
public final class LinkConverter {

    /** Where Maven and Gradle copy an application's resources. */
    private static final String BUILD_OUTPUT = ".*/(target/classes|build/resources/main)(/.*)?";

    private final Map<ViewFile, EditedFile> files;
    private final ConversionReport report = new ConversionReport();
    private final LinkRewriter rewriter;
    private final FragmentCalls calls;

    private LinkConverter(Map<ViewFile, EditedFile> files, LinkRewriter rewriter, FragmentCalls calls) {
        this.files = files;
        this.rewriter = rewriter;
        this.calls = calls;
    }

    /**
     * Converts the links, and returns what the developer has to know.
     *
     * @param dryRun whether to give the diff and write nothing
     * @throws ProblemException if the folder cannot be read, or a file cannot be written
     */
    public static String run(
            ConfigurableApplicationContext context, DefaultRouter router, Path folder, boolean dryRun) {
        ViewFiles engines = Libraries.hasThymeleaf(context.getClassLoader())
                ? context.getBeanProvider(ViewFiles.class).getIfAvailable()
                : null;
        if (engines == null || !engines.haveStandardLinks()) {
            throw new ProblemException(
                    "No link was converted: the application has no Thymeleaf, or its own ILinkBuilder, whose URLs are not known.");
        }
        Map<ViewFile, EditedFile> files = read(folder, context.getEnvironment());
        List<ViewFile> own = List.copyOf(files.keySet());
        List<ViewFile> served = engines.reader().get();
        Supplier<ClassConstants> constants =
                SingletonSupplier.of(() -> ClassConstants.of(new ApplicationClasses(context)));
        LinkFinder finder = new LinkFinder(router, context);
        List<ViewFile> all = Stream.concat(own.stream(), served.stream()).toList();
        PagePaths pages = new PagePaths(router.snapshot(), context.getEnvironment(), all, constants);
        LinkConverter converter = new LinkConverter(
                files,
                new LinkRewriter(finder, pages, router.snapshot().baseUrl().contextPath(), all),
                new FragmentCalls(own, served, constants));
        converter.convert(ViewLinks.in(own, context));
        RedirectAdvice.addTo(converter.report, context, finder);
        return converter.finish(dryRun);
    }

    private static Map<ViewFile, EditedFile> read(Path folder, Environment environment) {
        if (!Files.isDirectory(folder)) {
            throw wrongFolder(folder, "is no folder");
        }
        if (folder.toAbsolutePath().normalize().toString().replace('\\', '/').matches(BUILD_OUTPUT)) {
            throw wrongFolder(folder, "holds copies, which the next build overwrites");
        }
        Map<ViewFile, EditedFile> files = new LinkedHashMap<>();
        Charset charset = environment.getProperty("spring.thymeleaf.encoding", Charset.class, StandardCharsets.UTF_8);
        try (Stream<Path> all = Files.walk(folder)) {
            all.filter(path -> path.toString().matches("(?i).*\\.x?html?") && Files.isRegularFile(path))
                    .sorted()
                    .map(path -> new EditedFile(path, folder, charset))
                    .forEach(file -> files.put(file.view, file));
        } catch (IOException | UncheckedIOException failed) {
            throw new ProblemException("Cannot list " + folder + ": " + failed);
        }
        if (files.isEmpty()) {
            throw wrongFolder(folder, "has no HTML file");
        }
        return files;
    }

    private static ProblemException wrongFolder(Path folder, String cause) {
        return new ProblemException(folder.toAbsolutePath() + " " + cause
                + ". Name the folder of the templates, such as src/main/resources/templates.");
    }

    private void convert(List<ViewLink> links) {
        Map<Variables.Variable, List<ViewLink>> paths = new LinkedHashMap<>();
        for (ViewLink link : links) {
            Variables.Variable variable = link.variable();
            if (variable != null
                    && link.readers().stream().anyMatch(reader -> reader.found().isLink())) {
                paths.computeIfAbsent(variable, first -> new ArrayList<>()).add(link);
            } else if (!link.ownUrls().isEmpty()) {
                convertTogether(List.of(link), List::of);
            }
        }
        paths.forEach((variable, values) -> convertTogether(values, () -> readersOf(variable, values)));
    }

    /** Converts all of some links or none, and makes the changes that must go with them. */
    private void convertTogether(List<ViewLink> all, Supplier<List<Replacement>> others) {
        List<ViewLink> links =
                all.stream().filter(link -> !link.ownUrls().isEmpty()).toList();
        List<Replacement> replacements = new ArrayList<>();
        IdentityHashMap<ViewLink, String> reasons = new IdentityHashMap<>();
        for (ViewLink link : links) {
            try {
                Optional.ofNullable(rewriter.rewrite(link)).ifPresent(replacements::add);
            } catch (ProblemException left) {
                reasons.put(link, String.valueOf(left.getMessage()));
            }
        }
        if (reasons.isEmpty() && replacements.isEmpty()) {
            links.forEach(link -> report.noteElsewhere());
            return;
        }
        try {
            if (replacements.size() < links.size()) {
                ViewLink blocking = links.stream()
                        .filter(link -> replacements.stream()
                                .noneMatch(done -> done.link().equals(link)))
                        .findFirst()
                        .orElseThrow();
                throw new ProblemException("Its variable also carries " + blocking.written() + " (" + blocking.place()
                        + "), which stays a path.");
            }
            replacements.addAll(others.get());
            replacements.forEach(replacement -> replacement.check(fileOf(replacement)));
            replacements.forEach(replacement -> replacement.applyTo(fileOf(replacement)));
            links.forEach(link -> report.noteConverted());
        } catch (ProblemException left) {
            // A replacement for one value of a variable would get the context path twice.
            links.forEach(link -> report.noteLeft(
                    link,
                    reasons.getOrDefault(link, String.valueOf(left.getMessage()))
                            + (link.variable() != null
                                            && !link.found().isLink()
                                            && link.getsContextPath()
                                            && reasons.containsKey(link)
                                    ? " All values of '" + link.variable().name()
                                            + "' must change together, and its readers lose their @{…}."
                                    : "")));
        }
    }

    /**
     * A variable that held a path holds a URL after the conversion, so <code>@{${link}}</code> becomes <code>${link}</code>.
     *
     * @throws ProblemException unless all its values are known, and only such links read it
     */
    private List<Replacement> readersOf(Variables.Variable variable, List<ViewLink> values) {
        List<ViewLink> readers = values.get(0).readers();
        VariableScope scope = variable.scope();
        if (scope.includesFragments()
                || scope.countReadings(variable.name()) != readers.size()
                || readers.stream()
                        .anyMatch(reader -> !reader.found().isLink()
                                || !reader.found().parameters().isEmpty())
                || values.stream().anyMatch(value -> value.found().isLink())) {
            throw new ProblemException("The link at " + readers.get(0).place() + " takes it as '" + variable.name()
                    + "', which is also read in another way, or may be by an included fragment.");
        }
        long passing = values.stream()
                .map(value -> List.of(value.attribute(), value.found().destination()))
                .distinct()
                .count();
        if (!scope.fragment().isEmpty() && passing != calls.count(scope.fragment())) {
            throw new ProblemException("Not each call that may mean the fragment '" + scope.fragment()
                    + "' is in this folder and is seen to pass '" + variable.name() + "'.");
        }
        return readers.stream()
                .map(reader -> new Replacement(reader, "", "${" + variable.name() + "}"))
                .toList();
    }

    private EditedFile fileOf(Replacement replacement) {
        return Objects.requireNonNull(files.get(replacement.link().attribute().file()));
    }

    private String finish(boolean dryRun) {
        List<EditedFile> changed =
                files.values().stream().filter(EditedFile::isChanged).toList();
        if (dryRun) {
            return changed.stream().map(EditedFile::diff).collect(Collectors.joining("", "", "\n"))
                    + report.text(true, changed.size());
        }
        EditedFile.writeAll(changed);
        return report.text(false, changed.size());
    }
}

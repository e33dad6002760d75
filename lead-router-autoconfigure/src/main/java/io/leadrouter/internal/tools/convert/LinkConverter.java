package io.leadrouter.internal.tools.convert;

import io.leadrouter.internal.core.problem.ProblemCollector;
import io.leadrouter.internal.core.problem.ProblemException;
import io.leadrouter.internal.core.problem.SourceLocation;
import io.leadrouter.internal.core.table.HttpMethods;
import io.leadrouter.internal.inspect.views.FragmentArguments;
import io.leadrouter.internal.inspect.views.LinkExpressions;
import io.leadrouter.internal.inspect.views.ViewElement;
import io.leadrouter.internal.inspect.views.ViewFile;
import io.leadrouter.internal.inspect.views.ViewFiles;
import io.leadrouter.internal.mvc.thymeleaf.LinkAttributes;
import io.leadrouter.internal.router.DefaultRouter;
import io.leadrouter.internal.tools.files.Sections;
import io.leadrouter.internal.tools.links.HandWrittenLink;
import io.leadrouter.internal.tools.links.ViewLinks;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.springframework.context.ApplicationContext;
import org.springframework.util.Assert;
import org.springframework.util.ClassUtils;

/** Rewrites the {@code th:href}, {@code th:action}, {@code th:src} and htmx attributes of the templates in a folder as links by name. Used once. */
public final class LinkConverter {

    private static final Pattern PARAMETER = Pattern.compile("@\\{\\s*(?:__\\$\\{(\\w+)}__|\\$\\{(\\w+)})\\s*}");

    /** Where Maven and Gradle copy an application's resources. */
    private static final String BUILD_OUTPUT = ".*/(target/classes|build/resources/main)(/.*)?";

    private final ApplicationContext context;
    private final LinkFinder finder;
    private final Map<ViewFile, EditedFile> files = new LinkedHashMap<>();
    private final FragmentArguments<ViewElement.Attribute> fragments = new FragmentArguments<>();
    private final Map<ViewElement.Attribute, ViewElement> inFragments = new LinkedHashMap<>();

    /** Why the link on a line was left; an empty text for one that needs no mention. */
    private final Map<SourceLocation, String> reasons = new HashMap<>();

    /** All of the application's, also outside the folder. */
    private final Supplier<List<ViewFile>> templates;

    private int converted;

    private LinkConverter(ApplicationContext context, DefaultRouter router, Supplier<List<ViewFile>> templates) {
        this.context = context;
        this.templates = templates;
        this.finder = new LinkFinder(router, context);
    }

    /**
     * Converts the links, and returns what the developer has to know.
     *
     * @param dryRun whether to give the diff and write nothing
     * @throws ProblemException if the folder cannot be read, or a file cannot be written
     */
    public static String run(ApplicationContext context, DefaultRouter router, Path folder, boolean dryRun) {
        ViewFiles engines = ClassUtils.isPresent("org.thymeleaf.spring6.SpringTemplateEngine", context.getClassLoader())
                ? context.getBeanProvider(ViewFiles.class).getIfAvailable()
                : null;
        if (engines == null || !engines.haveStandardLinks()) {
            throw new ProblemException(
                    "No link was converted: the application has no Thymeleaf, or its own ILinkBuilder, whose URLs are not known.");
        }
        LinkConverter converter = new LinkConverter(context, router, engines.reader());
        converter.read(folder);
        converter.files.keySet().forEach(file -> file.elements().forEach(converter::convert));
        converter.inFragments.forEach(converter::convertArguments);
        return converter.finish(dryRun);
    }

    private void read(Path folder) {
        if (!Files.isDirectory(folder)) {
            throw wrongFolder(folder, "is no folder");
        }
        if (folder.toAbsolutePath().normalize().toString().replace('\\', '/').matches(BUILD_OUTPUT)) {
            throw wrongFolder(folder, "holds copies, which the next build overwrites");
        }
        Charset charset = context.getEnvironment()
                .getProperty("spring.thymeleaf.encoding", Charset.class, StandardCharsets.UTF_8);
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
    }

    private static ProblemException wrongFolder(Path folder, String cause) {
        return new ProblemException(folder.toAbsolutePath() + " " + cause
                + ". Name the folder of the templates, such as src/main/resources/templates.");
    }

    private void convert(ViewElement element) {
        fragments.noteCall(element);
        for (String name : List.of("href", "action", "src", "hx-get", "hx-post", "hx-put", "hx-patch", "hx-delete")) {
            ViewElement.Attribute attribute = element.attributes().get("th:" + name);
            String value = element.get("th:" + name);
            if (attribute == null
                    || !element.evaluates(attribute)
                    || !value.startsWith("@{")
                    || LinkExpressions.endOf(value, 1) != value.length() - 1) {
                continue;
            }
            Matcher parameter = PARAMETER.matcher(value);
            if (name.equals("href")
                    && parameter.matches()
                    && !element.fragment().isEmpty()) {
                fragments.noteUse(attribute.file(), element, "${" + nameOf(parameter) + "}", attribute);
                inFragments.put(attribute, element);
            } else {
                attempt(
                        attribute.place(),
                        () -> convert(
                                element,
                                name,
                                attribute,
                                WrittenUrl.ofLinkExpression(
                                        value.substring(2, value.length() - 1).strip())));
            }
        }
    }

    private static String nameOf(Matcher parameter) {
        return Objects.requireNonNullElse(parameter.group(1), parameter.group(2));
    }

    private void attempt(SourceLocation place, Runnable conversion) {
        try {
            conversion.run();
        } catch (ProblemException left) {
            reasons.put(place, left.getMessage());
        }
    }

    private void convert(ViewElement element, String name, ViewElement.Attribute attribute, WrittenUrl url) {
        boolean form = name.equals("action");
        String method =
                form ? methodOf(element, url) : Objects.requireNonNullElse(LinkAttributes.scriptMethod(name), "GET");
        LinkByName link = finder.find(url, method, form);
        if (link == null) {
            reasons.putIfAbsent(attribute.place(), "");
            return;
        }
        link.checkValues("route:" + name);
        // Without a method, a browser sends GET, and route:action prefers POST.
        boolean needsMethod = form
                && !element.has("method")
                && !element.has("th:method")
                && !link.route().methods().equals(Set.of("GET"));
        replace(attribute, (needsMethod ? "method=\"get\" " : "") + "route:" + name, link.expression());
        converted++;
    }

    /** @throws ProblemException unless route:action would send the same request */
    private static String methodOf(ViewElement form, WrittenUrl url) {
        boolean computed = form.has("th:method");
        String written =
                (computed ? form.get("th:method").replace("'", "") : form.get("method")).toUpperCase(Locale.ROOT);
        String method = written.isEmpty() && !computed ? "GET" : written;
        if (!form.name().equals("form")
                || form.get("th:attr").contains("method")
                || !(method.equals("GET")
                        || method.equals("POST")
                        || (computed && HttpMethods.HIDDEN.contains(method)))) {
            throw new ProblemException("Its method is computed, or is none that a form can send.");
        }
        if (method.equals("GET") && !url.query().isEmpty()) {
            throw new ProblemException("A browser drops the query of a GET form, and route:action would keep it.");
        }
        return method;
    }

    /** Replaces the name and the value, and keeps the quotes and what stands between them. */
    private void replace(ViewElement.Attribute attribute, String name, String value) {
        String text = attribute.file().text();
        char quote = text.charAt(attribute.offset() - 1);
        if (quote != '"' && quote != '\'') {
            throw new ProblemException("Its value has no quotes.");
        }
        String escaped = attribute.value().equals(attribute.writtenValue())
                ? value
                : value.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;");
        int start = text.lastIndexOf(
                attribute.writtenName(),
                attribute.offset() - attribute.writtenName().length());
        EditedFile file = Objects.requireNonNull(files.get(attribute.file()));
        file.checkEdit(attribute.writtenValue(), escaped);
        file.replace(start, start + attribute.writtenName().length(), name);
        file.replace(
                attribute.offset(),
                attribute.offset() + attribute.writtenValue().length(),
                escaped.replace(String.valueOf(quote), quote == '"' ? "&quot;" : "&#39;"));
    }

    /** A fragment's parameter can change from a path to a name only if this link alone reads it, and each call passes a plain path. */
    private void convertArguments(ViewElement.Attribute attribute, ViewElement element) {
        List<FragmentArguments.Argument<ViewElement.Attribute>> arguments = fragments.arguments().stream()
                .filter(argument -> argument.uses().contains(attribute))
                .toList();
        Matcher parameter = PARAMETER.matcher(attribute.value().strip());
        Assert.state(parameter.matches(), "It has matched before.");
        try {
            String fragment = element.fragment().replaceFirst("(?s)\\s*\\(.*", "");
            if (arguments.isEmpty()
                    || arguments.size() != occurrences("::\\s*" + Pattern.quote(fragment) + "(?![\\w-])")) {
                throw new ProblemException(
                        "Its path is a variable, and not each call of the fragment is in this folder and passes a plain text for it.");
            }
            if (usesIn(element, nameOf(parameter)) > 1) {
                throw new ProblemException(
                        "The fragment also uses '" + nameOf(parameter) + "' elsewhere, or includes another that may.");
            }
            List<String> targets = arguments.stream().map(this::targetOf).toList();
            for (int i = 0; i < arguments.size(); i++) {
                fileOf(arguments.get(i).place()).checkEdit("", targets.get(i));
            }
            replace(attribute, "route:href", "${" + nameOf(parameter) + "}");
            for (int i = 0; i < arguments.size(); i++) {
                FragmentArguments.Argument<ViewElement.Attribute> argument = arguments.get(i);
                fileOf(argument.place()).replace(argument.start() + 1, argument.end() - 1, targets.get(i));
            }
            converted += arguments.size();
        } catch (ProblemException left) {
            reasons.put(attribute.place(), left.getMessage());
            arguments.forEach(argument -> reasons.putIfAbsent(
                    argument.place(), "The link at " + attribute.place() + " takes it, and is left."));
        }
    }

    private String targetOf(FragmentArguments.Argument<?> argument) {
        LinkByName link = new ProblemCollector()
                .attempt(
                        argument.place(),
                        () -> finder.find(WrittenUrl.of(Value.text(argument.text()), name -> null), "GET", false));
        if (link == null
                || !link.expression().equals(link.target())
                || fileOf(argument.place()).view.text().charAt(argument.start()) != '\'') {
            throw new ProblemException("The call at " + argument.place() + " passes '" + argument.text()
                    + "', which no name alone stands for.");
        }
        return link.target();
    }

    /** The folder may hold only some of the templates, and the class path may lack new ones. */
    private long occurrences(String regex) {
        Pattern pattern = Pattern.compile(regex);
        return Stream.of(files.keySet(), templates.get())
                .mapToLong(all -> all.stream()
                        .mapToLong(
                                file -> pattern.matcher(file.text()).results().count())
                        .sum())
                .max()
                .orElseThrow();
    }

    /** An included fragment sees the variable too, so each inclusion counts as a use. */
    private static long usesIn(ViewElement link, String variable) {
        Pattern use = Pattern.compile("[$*]\\{[^}]*\\b" + variable + "\\b");
        ViewFile file = Objects.requireNonNull(link.attributes().get("th:href")).file();
        return file.elements().stream()
                .filter(element -> element.fragment().equals(link.fragment()))
                .flatMap(element -> element.attributes().entrySet().stream())
                .filter(attribute -> attribute.getKey().matches("th:(replace|insert|include)")
                        || use.matcher(attribute.getValue().value().replaceAll("'[\\w -]*'", "''"))
                                .find())
                .count();
    }

    private EditedFile fileOf(SourceLocation place) {
        return files.values().stream()
                .filter(file -> file.view.name().equals(place.file()))
                .findFirst()
                .orElseThrow();
    }

    private String finish(boolean dryRun) {
        List<String> left = new ArrayList<>();
        for (HandWrittenLink link : ViewLinks.in(List.copyOf(files.keySet()), false)) {
            String reason = reasons.getOrDefault(
                    link.place(),
                    "It is not the whole value of a th:href, a th:action, a th:src or a th:hx-* attribute.");
            if (link.span() != null
                    && !fileOf(link.place()).changes(link.span().start() + 1)
                    && !reason.isEmpty()
                    && !isFile(link)) {
                left.add(link.place() + ": " + link.written().replaceAll("\\s+", " ") + "\n    " + reason);
            }
        }
        List<EditedFile> changed =
                files.values().stream().filter(EditedFile::isChanged).toList();
        if (!dryRun) {
            EditedFile.writeAll(changed);
        }
        return (dryRun
                        ? changed.stream().map(EditedFile::diff).collect(Collectors.joining("", "", "\nWould convert "))
                        : "Converted ")
                + count(converted, "link") + " in " + count(changed.size(), "file") + ".\n"
                + Sections.of(
                        "These are left as they are:", left.stream().distinct().toList())
                + Sections.of("Replace these view names yourself:", RedirectAdvice.of(context, finder));
    }

    private static boolean isFile(HandWrittenLink link) {
        return link.written().matches("(?s)[^(?]*\\.(?!html?\\b|json\\b|xml\\b)[a-z]\\w*['|]?(?:[?#(].*|\\s*}|\")")
                && !link.written().matches("(?s).*\\$\\{[^}]*}['|]?\\s*}");
    }

    private static String count(int number, String noun) {
        return number + " " + noun + (number == 1 ? "" : "s");
    }
}

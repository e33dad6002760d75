package io.leadrouter.internal.tools.command;

import io.leadrouter.RouteConfigurationException;
import io.leadrouter.internal.config.yaml.RoutePropertiesReader;
import io.leadrouter.internal.core.problem.ProblemException;
import io.leadrouter.internal.inspect.table.RouteListing;
import io.leadrouter.internal.inspect.table.ServedRoutes;
import io.leadrouter.internal.router.DefaultRouter;
import io.leadrouter.internal.tools.convert.LinkConverter;
import io.leadrouter.internal.tools.importer.RouteImporter;
import io.leadrouter.internal.tools.lock.LockFile;
import io.leadrouter.internal.tools.lock.LockReport;
import io.leadrouter.internal.tools.typedlinks.TypedLinks;
import java.io.PrintStream;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.boot.context.properties.source.ConfigurationPropertySources;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.core.env.CommandLinePropertySource;
import org.springframework.core.env.ConfigurableEnvironment;
import org.springframework.core.env.Environment;
import org.springframework.core.env.PropertySource;

/** What an application can be asked to do in place of serving. Several run in this order. */
public enum Command {
    PRINT("print"),
    EXPORT("export"),
    IMPORT("import"),
    CONVERT_LINKS("convert-links"),
    /** Before {@link #LOCK}, so that the two together write the file only if nothing is broken. */
    COMPARE("compare"),
    LOCK("lock");

    final String property;

    Command(String name) {
        this.property = "lead.router." + name;
    }

    /**
     * Returns the commands that are asked for, each with its argument.
     *
     * @throws RouteConfigurationException if one does not come from the command line
     */
    public static Map<Command, String> given(ConfigurableEnvironment environment) {
        Map<Command, String> given = new EnumMap<>(Command.class);
        for (Command command : values()) {
            String argument = command.argument(environment);
            if (argument != null) {
                command.requireCommandLine(environment);
                given.put(command, argument);
            }
        }
        return given;
    }

    /** Any other source would apply at each start, so that a server would write files and exit as if all were well. */
    private void requireCommandLine(ConfigurableEnvironment environment) {
        PropertySource<?> arguments =
                environment.getPropertySources().get(CommandLinePropertySource.COMMAND_LINE_PROPERTY_SOURCE_NAME);
        if (arguments == null
                || !new Binder(ConfigurationPropertySources.from(arguments))
                        .bind(property, String.class)
                        .isBound()) {
            throw new RouteConfigurationException(
                    List.of(RoutePropertiesReader.placeOf(property, environment) + ": " + property
                            + " is a command, which ends the application instead of serving. Remove it there, and pass --"
                            + property + " on the command line."));
        }
    }

    /** Null if the command is not asked for. An option without a value, such as {@code --lead.router.print}, is an empty text. */
    private @Nullable String argument(Environment environment) {
        String value = environment.getProperty(property, "false");
        if (this == EXPORT && !value.isEmpty()) {
            return Binder.get(environment).bind(property, Boolean.class).orElse(false) ? "" : null;
        }
        return value.equalsIgnoreCase("false") ? null : value.equalsIgnoreCase("true") ? "" : value;
    }

    /**
     * Returns false if what it has printed is a failure.
     *
     * @throws ProblemException if it cannot run
     */
    boolean run(String argument, DefaultRouter router, ConfigurableApplicationContext context, PrintStream out) {
        Environment environment = context.getEnvironment();
        boolean dryRun = isSet(environment, "lead.router.dry-run");
        if (dryRun && (this == EXPORT || this == IMPORT || this == LOCK)) {
            throw new ProblemException(
                    "Only lead.router.convert-links has a dry run, so " + property + " has written nothing.");
        }
        switch (this) {
            case PRINT ->
                out.println(RouteTablePrinter.of(
                        ServedRoutes.all(router, context), RouteListing.of(router.snapshot()), argument));
            case EXPORT ->
                TypedLinks.exports(environment, router.snapshot()).forEach(file -> out.println(file.write()));
            case IMPORT -> out.print(RouteImporter.write(context, router.snapshot(), path(argument)));
            case CONVERT_LINKS ->
                // Whoever has written just --dry-run does not expect the files to change.
                out.print(LinkConverter.run(context, router, path(argument), dryRun || isSet(environment, "dry-run")));
            case COMPARE -> {
                LockReport report = new LockFile(path(argument)).compare(router.snapshot());
                out.println(report);
                return report.passes();
            }
            case LOCK -> out.println(new LockFile(path(argument)).write(router.snapshot(), environment));
        }
        return true;
    }

    private static boolean isSet(Environment environment, String flag) {
        return !environment.getProperty(flag, "false").equalsIgnoreCase("false");
    }

    /** The argument of a command that needs a file. */
    private Path path(String argument) {
        if (argument.isBlank()) {
            throw new ProblemException(
                    this == CONVERT_LINKS
                            ? "Name a folder: --" + property + "=DIR"
                            : "Name a file: --" + property + "=FILE");
        }
        try {
            return Path.of(argument);
        } catch (InvalidPathException bad) {
            throw new ProblemException(property + " is no file name: " + bad.getMessage());
        }
    }
}

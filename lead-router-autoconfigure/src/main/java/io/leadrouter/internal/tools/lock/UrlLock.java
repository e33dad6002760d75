package io.leadrouter.internal.tools.lock;

import io.leadrouter.internal.core.endpoint.Endpoint;
import io.leadrouter.internal.core.problem.ProblemException;
import io.leadrouter.internal.core.problem.SourceLocation;
import io.leadrouter.internal.core.table.RouteTarget;
import io.leadrouter.internal.mvc.coexistence.MappedPlaceholders;
import io.leadrouter.internal.router.RouterSnapshot;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The content of a lock file: routes in their order, and all other endpoints by their path. */
record UrlLock(int format, LockSettings settings, List<Line> lines) {

    /**
     * The text of an endpoint, and where the file or the application has it.
     *
     * @param running the endpoint that it was written from; null for a line of a file
     */
    record Line(String text, SourceLocation place, @Nullable Endpoint running) {}

    static final int VERSION = 3;

    private static final int MAX_LINE_LENGTH = 1_000_000;

    private static final String FORMAT = "lead-router lock format ";

    /** The last line. It is the same in each file, so that two branches merge. */
    private static final String END = "end";

    private static final Pattern CONFLICT_MARKER = Pattern.compile("([<=>|])\\1{6,}( .*)?");

    static UrlLock of(RouterSnapshot snapshot, int format, @Nullable RunningApplication application) {
        List<Endpoint> endpoints = new ArrayList<>(snapshot.endpoints().all());
        LockSettings settings = LockSettings.of(snapshot, List.of(), DispatchSettings.DEFAULTS);
        if (application != null) {
            endpoints.addAll(application.servlets.endpoints());
            endpoints.removeIf(application::onlyRefuses);
            settings = LockSettings.of(
                    snapshot,
                    application.profiles(),
                    DispatchSettings.of(application.context, application.servlets, snapshot.endpoints()));
        }
        return new UrlLock(
                format, settings, lines(endpoints, new EndpointWriter(snapshot, format, application)::write));
    }

    /** Describes an application as its file is to have it. */
    static UrlLock toStore(RouterSnapshot snapshot) {
        MappedPlaceholders placeholders = new MappedPlaceholders(snapshot);
        return of(snapshot, VERSION, RunningApplication.of(snapshot, VERSION))
                .withLines(line -> PlaceholderFields.mask(
                        line.text(),
                        placeholders.of(Objects.requireNonNull(line.running()).route())));
    }

    /** Describes an application with no more than an old file of format 1 records. */
    static UrlLock inFormat1(RouterSnapshot snapshot, UrlLock old) {
        EndpointWriter writer = new EndpointWriter(snapshot, 1, null);
        Set<String> oldLines = old.lines.stream().map(Line::text).collect(Collectors.toSet());
        return new UrlLock(
                1,
                LockSettings.of(snapshot, List.of(), DispatchSettings.DEFAULTS),
                lines(snapshot.endpoints().all(), endpoint -> {
                    // Format 1 does not say where a redirect view controller leads.
                    String withoutTarget = new LockLine("handler", "GET", endpoint.pattern())
                            .add("handler", "view controller")
                            .toString();
                    return endpoint.kind() == Endpoint.Kind.URL_HANDLER
                                    && !(endpoint.route().answer() instanceof RouteTarget.Other)
                                    && oldLines.contains(withoutTarget)
                            ? withoutTarget
                            : writer.write(endpoint);
                }));
    }

    private static List<Line> lines(List<Endpoint> endpoints, Function<Endpoint, String> writer) {
        return endpoints.stream()
                .map(endpoint -> Map.entry(endpoint, writer.apply(endpoint)))
                .sorted(UrlLock::order)
                .map(entry -> new Line(entry.getValue(), entry.getKey().route().place(), entry.getKey()))
                .toList();
    }

    private static int order(Map.Entry<Endpoint, String> first, Map.Entry<Endpoint, String> second) {
        int order = first.getKey().kind().compareTo(second.getKey().kind());
        if (order != 0 || first.getKey().kind() == Endpoint.Kind.ROUTE) {
            return order;
        }
        order = first.getKey().pattern().compareTo(second.getKey().pattern());
        return order != 0 ? order : first.getValue().compareTo(second.getValue());
    }

    /** @throws ProblemException that names the file and the line */
    UrlLock withLines(Function<Line, String> change) {
        return new UrlLock(
                format,
                settings,
                lines.stream()
                        .map(line -> new Line(at(line, () -> change.apply(line)), line.place(), line.running()))
                        .toList());
    }

    boolean hasServlets() {
        return lines.stream().anyMatch(line -> line.text().startsWith(EndpointWriter.word(Endpoint.Kind.SERVLET)));
    }

    /**
     * Reads the lines. Those of a running application are read too, so that it and a file are compared on equal terms.
     *
     * @throws ProblemException that names the file and the line
     */
    List<LockedEndpoint> endpoints(boolean fromRoot) {
        EndpointReader reader = new EndpointReader(format, settings, fromRoot);
        return lines.stream()
                .map(line -> at(line, () -> reader.read(line.text(), line.place(), line.running())))
                .toList();
    }

    private static <T> T at(Line line, Supplier<T> reading) {
        try {
            return reading.get();
        } catch (ProblemException problem) {
            throw new ProblemException(line.place() + ": " + problem.getMessage());
        }
    }

    /** True also for one that has a merge conflict or a newer format. */
    static boolean isLock(String text) {
        return text.lines().anyMatch(line -> line.strip().startsWith(FORMAT));
    }

    String text() {
        StringJoiner text =
                new StringJoiner("\n", "", "\n").add(FORMAT + format).add(settings.line());
        lines.forEach(line -> text.add(line.text()));
        return text.add(END).toString();
    }

    /** @throws ProblemException that names the file and the line */
    static UrlLock parse(String text, String file) {
        List<String> lines = text.lines().map(String::strip).toList();
        for (int i = 0; i < lines.size(); i++) {
            if (lines.get(i).length() > MAX_LINE_LENGTH) {
                throw new ProblemException(new SourceLocation(file, i + 1) + ": The line has more than "
                        + MAX_LINE_LENGTH + " characters, which is the limit.");
            }
            if (CONFLICT_MARKER.matcher(lines.get(i)).matches()) {
                throw new ProblemException(
                        new SourceLocation(file, i + 1)
                                + ": The lock file has a merge conflict. Take one side, compare the merged application with it, and then write the file again.");
            }
        }
        List<Line> used = IntStream.range(0, lines.size())
                .filter(i -> !lines.get(i).isEmpty() && !lines.get(i).startsWith("#"))
                .mapToObj(i -> new Line(lines.get(i), new SourceLocation(file, i + 1), null))
                .toList();
        if (used.size() < 2) {
            throw new ProblemException(
                    file + " is empty, cut short, or no lock file. Write one with --lead.router.lock=FILE.");
        }
        int format = at(used.get(0), () -> formatOf(used.get(0).text()));
        int end = format == 1
                ? used.size()
                : used.stream().map(Line::text).toList().indexOf(END);
        if (end < 2) {
            throw new ProblemException(
                    used.get(used.size() - 1).place() + ": The lock file is cut short: its last line is not '" + END
                            + "'. Restore it from version control.");
        }
        if (end < used.size() - 1) {
            throw new ProblemException(used.get(end + 1).place() + ": No line may follow '" + END + "'.");
        }
        return new UrlLock(
                format, at(used.get(1), () -> LockSettings.read(used.get(1).text(), format)), used.subList(2, end));
    }

    private static int formatOf(String line) {
        if (!line.matches(FORMAT + "[1-9]\\d*")) {
            throw new ProblemException("This is no lock file: it does not start with '" + FORMAT + VERSION + "'.");
        }
        String number = line.substring(FORMAT.length());
        if (number.length() > 1 || Integer.parseInt(number) > VERSION) {
            throw new ProblemException("The lock file has the newer format " + number
                    + ", and this version of lead-router reads up to format " + VERSION + ". Upgrade lead-router.");
        }
        return Integer.parseInt(number);
    }
}

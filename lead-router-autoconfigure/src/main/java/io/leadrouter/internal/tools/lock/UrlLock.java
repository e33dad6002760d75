package io.leadrouter.internal.tools.lock;

import io.leadrouter.internal.core.endpoint.Endpoint;
import io.leadrouter.internal.core.problem.ProblemException;
import io.leadrouter.internal.core.problem.SourceLocation;
import io.leadrouter.internal.router.RouterSnapshot;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** The content of a lock file: routes in their order, and all other endpoints by their path. */
record UrlLock(LockSettings settings, List<LockedEndpoint> endpoints) {

    private static final String FORMAT = "lead-router lock format ";

    private static final String VERSION = "1";
    private static final Pattern CONFLICT_MARKER = Pattern.compile("([<=>|])\\1{6,}( .*)?");

    /** Each endpoint goes through its line, so that a running application and a file are compared on equal terms. */
    static UrlLock of(RouterSnapshot snapshot) {
        LockSettings settings = LockSettings.of(snapshot);
        EndpointReader reader = new EndpointReader(settings.basePath());
        return new UrlLock(
                settings,
                snapshot.endpoints().all().stream()
                        .map(endpoint -> reader.read(
                                EndpointWriter.write(endpoint, snapshot),
                                endpoint.route().place()))
                        .sorted(UrlLock::order)
                        .toList());
    }

    private static int order(LockedEndpoint first, LockedEndpoint second) {
        int order = first.endpoint().kind().compareTo(second.endpoint().kind());
        if (order != 0 || first.endpoint().kind() == Endpoint.Kind.ROUTE) {
            return order;
        }
        order = first.endpoint().pattern().compareTo(second.endpoint().pattern());
        return order != 0 ? order : first.line().compareTo(second.line());
    }

    /** True also for one that has a merge conflict or a newer format. */
    static boolean isLock(String text) {
        return text.lines().anyMatch(line -> line.strip().startsWith(FORMAT));
    }

    String text() {
        StringJoiner text = new StringJoiner("\n", "", "\n")
                .add(
                        "# The URLs that this application answers. To accept a change, write it again with --lead.router.lock=FILE.")
                .add(FORMAT + VERSION)
                .add(settings.line());
        endpoints.forEach(endpoint -> text.add(endpoint.line()));
        return text.toString();
    }

    /** @throws ProblemException that names the file and the line */
    static UrlLock parse(String text, String file) {
        List<String> lines = text.lines().map(String::strip).toList();
        for (int i = 0; i < lines.size(); i++) {
            if (CONFLICT_MARKER.matcher(lines.get(i)).matches()) {
                throw new ProblemException(
                        new SourceLocation(file, i + 1)
                                + ": The lock file has a merge conflict. Take one side, compare the merged application with it, and then write the file again.");
            }
        }
        int[] used = IntStream.range(0, lines.size())
                .filter(i -> !lines.get(i).isEmpty() && !lines.get(i).startsWith("#"))
                .toArray();
        if (used.length < 2) {
            throw new ProblemException(
                    file + " is empty, cut short, or no lock file. Write one with --lead.router.lock=FILE.");
        }
        int at = used[0];
        try {
            checkFormat(lines.get(at));
            at = used[1];
            LockSettings settings = LockSettings.read(lines.get(at));
            EndpointReader reader = new EndpointReader(settings.basePath());
            List<LockedEndpoint> endpoints = new ArrayList<>();
            for (int i = 2; i < used.length; i++) {
                at = used[i];
                endpoints.add(reader.read(lines.get(at), new SourceLocation(file, at + 1)));
            }
            return new UrlLock(settings, endpoints);
        } catch (ProblemException problem) {
            throw new ProblemException(new SourceLocation(file, at + 1) + ": " + problem.getMessage());
        }
    }

    private static void checkFormat(String line) {
        if (!line.matches(FORMAT + "[1-9]\\d*")) {
            throw new ProblemException("This is no lock file: it does not start with '" + FORMAT + VERSION + "'.");
        }
        if (!line.equals(FORMAT + VERSION)) {
            throw new ProblemException("The lock file has the newer format " + line.substring(FORMAT.length())
                    + ", and this version of lead-router reads format " + VERSION + ". Upgrade lead-router.");
        }
    }
}

package io.leadrouter.internal.tools.lock;

import io.leadrouter.internal.config.yaml.PropertyOrigins;
import io.leadrouter.internal.core.endpoint.Endpoint;
import io.leadrouter.internal.core.endpoint.Endpoints;
import io.leadrouter.internal.core.endpoint.ExampleRequest;
import io.leadrouter.internal.core.problem.ProblemException;
import io.leadrouter.internal.router.RouterSnapshot;
import io.leadrouter.internal.tools.files.AtomicFiles;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.CodingErrorAction;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.springframework.boot.context.properties.bind.Bindable;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.boot.context.properties.bind.BoundPropertiesTrackingBindHandler;
import org.springframework.boot.context.properties.source.ConfigurationProperty;
import org.springframework.boot.context.properties.source.ConfigurationPropertySources;
import org.springframework.core.env.Environment;

/** A lock file on disk. */
public final class LockFile {

    private final Path file;

    public LockFile(Path file) {
        this.file = file.toAbsolutePath().normalize();
    }

    /**
     * Writes all that an application answers, and returns a line that tells the developer so.
     *
     * @throws ProblemException if the file cannot be written, or holds something else
     */
    public String write(RouterSnapshot snapshot, Environment environment) {
        String old = Files.exists(file) ? decode(bytes(), CodingErrorAction.REPLACE) : "";
        if (!old.isBlank() && !UrlLock.isLock(old)) {
            throw new ProblemException(
                    file + " is no lock file, so it is left alone. Name another file, or delete this one.");
        }
        UrlLock lock = UrlLock.of(snapshot);
        if (!List.of().equals(lock.settings().keys())
                && (LockSettings.leavesKeysOut(old) || hasKeysOfThisMachine(environment))) {
            lock = new UrlLock(lock.settings().withoutKeys(), lock.endpoints());
        }
        // A checkout with CRLF keeps it, so that git sees no change.
        AtomicFiles.replace(file, old.contains("\r\n") ? lock.text().replace("\n", "\r\n") : lock.text());
        return "Wrote " + lock.endpoints().size() + " endpoints to " + file;
    }

    /** Keys differ between machines, or between starts, unless a file of the application spells them out. */
    private static boolean hasKeysOfThisMachine(Environment environment) {
        List<ConfigurationProperty> keys = new ArrayList<>();
        new Binder(ConfigurationPropertySources.get(environment))
                .bind(
                        "lead.router.signing.keys",
                        Bindable.listOf(String.class),
                        new BoundPropertiesTrackingBindHandler(keys::add));
        return keys.stream()
                .anyMatch(key ->
                        key.getValue().toString().contains("${") || PropertyOrigins.text(key.getOrigin()) == null);
    }

    /**
     * Says what an application has broken of the URLs in the file.
     *
     * @throws ProblemException if the file cannot be read
     */
    public LockReport compare(RouterSnapshot snapshot) {
        String name = String.valueOf(file.getFileName());
        String ownHost = snapshot.baseUrl().host(null);
        LockedApplication before =
                new LockedApplication(UrlLock.parse(decode(bytes(), CodingErrorAction.REPORT), name), ownHost);
        LockedApplication after = new LockedApplication(UrlLock.of(snapshot), ownHost);
        Endpoints running = snapshot.endpoints();
        return new LockReport(name, new LockComparison(before, after, request -> hasFile(running, request)).findings());
    }

    /** No resolver of the application is given a made-up value. */
    private static boolean hasFile(Endpoints endpoints, ExampleRequest request) {
        if (endpoints.at(request.address()).stream()
                .anyMatch(endpoint -> endpoint.kind() == Endpoint.Kind.ROUTE
                        && !endpoint.dependsOn().isEmpty())) {
            return false;
        }
        Endpoint found = endpoints.find(request);
        return found != null && found.kind() == Endpoint.Kind.STATIC_FILES;
    }

    private byte[] bytes() {
        try {
            return Files.readAllBytes(file);
        } catch (NoSuchFileException absent) {
            throw new ProblemException(file + " does not exist. Write it with --lead.router.lock=FILE.");
        } catch (IOException failed) {
            throw new ProblemException("Cannot read " + file + ": " + failed);
        }
    }

    /** UTF-8, or UTF-16 with a byte order mark, as PowerShell writes it. */
    private String decode(byte[] bytes, CodingErrorAction onError) {
        boolean wide = bytes.length > 1
                && ((bytes[0] == (byte) 0xff && bytes[1] == (byte) 0xfe)
                        || (bytes[0] == (byte) 0xfe && bytes[1] == (byte) 0xff));
        Charset charset = wide ? StandardCharsets.UTF_16 : StandardCharsets.UTF_8;
        ByteBuffer input = ByteBuffer.wrap(bytes);
        try {
            String text =
                    charset.newDecoder().onMalformedInput(onError).decode(input).toString();
            if (text.indexOf('\0') >= 0 && onError.equals(CodingErrorAction.REPORT)) {
                throw new ProblemException(file.getFileName() + " is not text in UTF-8. Save it in that encoding.");
            }
            return text.replace("\uFEFF", "");
        } catch (CharacterCodingException malformed) {
            long line = 1
                    + new String(bytes, 0, input.position(), charset)
                            .chars()
                            .filter(c -> c == '\n')
                            .count();
            throw new ProblemException(
                    file.getFileName() + ":" + line + ": This is not UTF-8. Save the file in that encoding.");
        }
    }
}

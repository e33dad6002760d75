package io.leadrouter.internal.tools.lock;

import io.leadrouter.Router;
import io.leadrouter.internal.config.yaml.PropertyOrigins;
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
import java.util.Locale;
import java.util.Map;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.springframework.boot.context.properties.bind.Bindable;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.boot.context.properties.bind.BoundPropertiesTrackingBindHandler;
import org.springframework.boot.context.properties.source.ConfigurationProperty;
import org.springframework.boot.context.properties.source.ConfigurationPropertySources;
import org.springframework.context.ApplicationContext;
import org.springframework.core.env.Environment;
import org.springframework.core.env.StandardEnvironment;
import org.springframework.util.unit.DataSize;

/** A lock file on disk. */
public final class LockFile {

    /** The system property with which a test writes the file. */
    public static final String UPDATE = "lead.router.update-lock";

    private static final List<String> CI_VARIABLES = List.of(
            "CI",
            "GITHUB_ACTIONS",
            "GITLAB_CI",
            "JENKINS_URL",
            "TEAMCITY_VERSION",
            "TF_BUILD",
            "CODEBUILD_BUILD_ID",
            "bamboo_buildKey");

    private static final DataSize MAX_SIZE = DataSize.ofMegabytes(32);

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
        UrlLock lock = UrlLock.toStore(snapshot);
        if (!List.of().equals(lock.settings().keys())
                && (LockSettings.leavesKeysOut(old) || hasKeysOfThisMachine(environment))) {
            lock = new UrlLock(lock.format(), lock.settings().withoutKeys(), lock.lines());
        }
        // A checkout with CRLF keeps it, so that git sees no change.
        AtomicFiles.replace(file, old.contains("\r\n") ? lock.text().replace("\n", "\r\n") : lock.text());
        return "Wrote " + lock.lines().size() + " endpoints to " + file;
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
        return LockReport.of(name, UrlLock.parse(decode(bytes(), CodingErrorAction.REPORT), name), snapshot);
    }

    /**
     * Does what a test's assertion does: compares, or writes the file if the system property {@value #UPDATE} says so.
     *
     * @param variables those of the process's environment
     * @throws ProblemException if a URL is broken, or the file is to be written on a CI server
     */
    public void verify(RouterSnapshot snapshot, Map<String, String> variables) {
        Log log = LogFactory.getLog(Router.class);
        String update = System.getProperty(UPDATE, "false");
        if (update.equalsIgnoreCase("false")) {
            LockReport report = compare(snapshot);
            if (!report.passes()) {
                throw new ProblemException(report.toString());
            }
            report.aboutFile.forEach(log::warn);
            if (!report.limit().isEmpty()) {
                log.info(file.getFileName() + " passes." + report.limit());
            }
            return;
        }
        if (!update.isEmpty() && !update.equalsIgnoreCase("true")) {
            throw new ProblemException(
                    "The system property " + UPDATE + " is 'true' or 'false', not '" + update + "'.");
        }
        for (String name : CI_VARIABLES) {
            if (!List.of("", "false", "0")
                    .contains(variables.getOrDefault(name, "").toLowerCase(Locale.ROOT))) {
                throw new ProblemException(file.getFileName() + " is not written, since the environment variable "
                        + name + " shows a CI server, where " + UPDATE
                        + " would let each break pass. Write it on your own machine, and commit it.");
            }
        }
        ApplicationContext context = snapshot.context().application();
        log.warn(write(snapshot, context == null ? new StandardEnvironment() : context.getEnvironment()));
    }

    private byte[] bytes() {
        try {
            if (Files.size(file) > MAX_SIZE.toBytes()) {
                throw new ProblemException(file + " is larger than " + MAX_SIZE.toMegabytes()
                        + " MB, which is the limit for a lock file.");
            }
            return Files.readAllBytes(file);
        } catch (NoSuchFileException absent) {
            throw new ProblemException(file
                    + " does not exist. Write it with --lead.router.lock=FILE, or run its test with -D" + UPDATE + ".");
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

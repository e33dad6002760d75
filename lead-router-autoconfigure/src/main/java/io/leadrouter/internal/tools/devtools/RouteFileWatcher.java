package io.leadrouter.internal.tools.devtools;

import io.leadrouter.RouteConfigurationException;
import io.leadrouter.Router;
import io.leadrouter.internal.router.DefaultRouter;
import java.io.File;
import java.net.URI;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;
import org.springframework.context.SmartLifecycle;

/**
 * Reloads the table when an included file changes. It polls, as DevTools does, because that also works on shared
 * folders and with editors that replace a file to save it.
 */
public final class RouteFileWatcher implements SmartLifecycle {

    private static final long POLL_MILLIS = 300;
    private static final int POLLS_BETWEEN_RETRIES = 7;

    private final Log log = LogFactory.getLog(Router.class);
    private final DefaultRouter router;

    private volatile @Nullable Thread thread;

    // Only the polling thread uses these once it runs.
    private final Set<File> included = new HashSet<>();
    private Map<File, List<Long>> loaded = Map.of();
    private Map<File, List<Long>> lastSeen = Map.of();
    private @Nullable String failure;
    private int pollsSinceReload;

    public RouteFileWatcher(DefaultRouter router) {
        this.router = router;
    }

    @Override
    public void start() {
        loaded = stamps();
        Thread polling = new Thread(this::watch, "lead-router-watcher");
        polling.setDaemon(true);
        thread = polling;
        polling.start();
    }

    @Override
    public void stop() {
        Thread polling = thread;
        thread = null;
        if (polling != null) {
            polling.interrupt();
        }
    }

    @Override
    public boolean isRunning() {
        return thread != null;
    }

    private void watch() {
        try {
            while (Thread.currentThread().equals(thread)) {
                Thread.sleep(POLL_MILLIS);
                poll();
            }
        } catch (InterruptedException stopped) {
            Thread.currentThread().interrupt();
        }
    }

    private void poll() {
        Map<File, List<Long>> seen = stamps();
        // A file that is still changing may be half written.
        boolean settled = seen.equals(lastSeen);
        lastSeen = seen;
        // What mends a failure may be no watched file: a template, or a file that only the refused table includes.
        boolean retry = failure != null && ++pollsSinceReload >= POLLS_BETWEEN_RETRIES;
        if (settled && (retry || !seen.equals(loaded))) {
            loaded = seen;
            pollsSinceReload = 0;
            reload();
        }
    }

    private void reload() {
        try {
            router.reload();
            failure = null;
            log.info("Reloaded the routes: " + router.routes().size() + " in the table.");
        } catch (RuntimeException refused) {
            String message = String.valueOf(refused.getMessage());
            if (!message.equals(failure) && isRunning()) {
                log.error(
                        "The routes were not reloaded, so the old table stays. " + message,
                        refused instanceof RouteConfigurationException ? null : refused);
            }
            failure = message;
        }
    }

    /** Of each file that was ever included, and of the YAML files beside it, which a pattern may take in. */
    private Map<File, List<Long>> stamps() {
        router.snapshot().files().stream()
                .filter(url -> url.startsWith("file:"))
                .forEach(url -> included.add(new File(URI.create(url))));
        Set<File> files = new HashSet<>(included);
        included.stream()
                .map(File::getParentFile)
                .distinct()
                .map(folder -> folder.listFiles((in, name) -> name.matches("(?!application[.-]).*\\.ya?ml")))
                .filter(Objects::nonNull)
                .forEach(beside -> files.addAll(List.of(beside)));
        Map<File, List<Long>> stamps = new HashMap<>();
        files.forEach(file -> stamps.put(file, List.of(file.lastModified(), file.length())));
        return stamps;
    }
}

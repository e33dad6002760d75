package io.leadrouter.internal.tools.advice;

import io.leadrouter.Router;
import io.leadrouter.internal.core.problem.ProblemCollector;
import io.leadrouter.internal.core.problem.Severity;
import io.leadrouter.internal.mvc.annotatedindex.IndexedHandlerMapping;
import io.leadrouter.internal.mvc.coexistence.MappingCatalogue;
import io.leadrouter.internal.router.TableCheck;
import io.leadrouter.internal.router.TableCheckContext;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.event.ApplicationReadyEvent;
import org.springframework.context.ApplicationContext;
import org.springframework.context.ApplicationEvent;
import org.springframework.context.event.ContextClosedEvent;
import org.springframework.context.event.SmartApplicationListener;
import org.springframework.web.servlet.mvc.method.RequestMappingInfoHandlerMapping;

/**
 * Puts off checks that only warn until the application is ready, and runs them on one thread. Shutdown interrupts them.
 * Startup waits for them only in a small application, where they take a moment. At a reload they run at once.
 */
public final class BackgroundChecks implements SmartApplicationListener {

    public static final String THREAD_NAME = "lead-router-checks";

    /** The number of routes and annotated mappings up to which startup waits. */
    private static final int SMALL = 100;

    private final ApplicationContext context;

    // Guarded by this. Null once checks run at once.
    private @Nullable Map<TableCheck, TableCheckContext> waiting;

    private volatile @Nullable Thread thread;
    private volatile boolean closed;

    /**
     * Prepares the checks of one application.
     *
     * @param getsReady whether an {@link ApplicationReadyEvent} will come
     */
    public BackgroundChecks(ApplicationContext context, boolean getsReady) {
        this.context = context;
        this.waiting = getsReady ? new LinkedHashMap<>() : null;
    }

    /** Runs a check at its severity, now or later. A failure of the check itself is only logged. */
    public void check(
            String name, Severity severity, TableCheck check, TableCheckContext next, ProblemCollector problems) {
        TableCheck atSeverity = (table, found) -> {
            try {
                if (!closed) {
                    check.at(severity).check(table, found);
                }
            } catch (RuntimeException | LinkageError | StackOverflowError failure) {
                if (!closed) {
                    LogFactory.getLog(Router.class)
                            .warn(
                                    "lead.router.checks." + name + " could not finish, so it may have missed mistakes.",
                                    failure);
                }
            }
        };
        if (severity != Severity.WARN || !putOff(atSeverity, next)) {
            atSeverity.check(next, problems);
        }
    }

    /** Drops the checks of a table that is replaced before the application is ready. */
    public synchronized void forgetWaiting() {
        if (waiting != null) {
            waiting.clear();
        }
    }

    private synchronized boolean putOff(TableCheck check, TableCheckContext next) {
        if (waiting != null) {
            waiting.put(check, next);
        }
        return waiting != null;
    }

    @Override
    public boolean supportsEventType(Class<? extends ApplicationEvent> type) {
        return type == ApplicationReadyEvent.class || type == ContextClosedEvent.class;
    }

    @Override
    public void onApplicationEvent(ApplicationEvent event) {
        if (event instanceof ApplicationReadyEvent ready && context.equals(ready.getApplicationContext())) {
            Map<TableCheck, TableCheckContext> checks = takeWaiting();
            if (!checks.isEmpty()) {
                start(checks);
            }
        } else if (event instanceof ContextClosedEvent && context.equals(event.getSource())) {
            closed = true;
            Optional.ofNullable(thread).ifPresent(Thread::interrupt);
        }
    }

    private synchronized Map<TableCheck, TableCheckContext> takeWaiting() {
        Map<TableCheck, TableCheckContext> checks = waiting == null ? Map.of() : waiting;
        waiting = null;
        return checks;
    }

    private void start(Map<TableCheck, TableCheckContext> checks) {
        Thread started = new Thread(
                () -> checks.forEach((check, next) -> check.check(next, new ProblemCollector())), THREAD_NAME);
        started.setDaemon(true);
        thread = started;
        started.start();
        if (isSmall(checks.values().iterator().next())) {
            await();
        }
    }

    private boolean isSmall(TableCheckContext next) {
        int size = next.table().routes().size();
        try {
            for (RequestMappingInfoHandlerMapping mapping : context.getBeansOfType(
                            RequestMappingInfoHandlerMapping.class, false, false)
                    .values()) {
                size += mapping instanceof IndexedHandlerMapping indexed
                        ? indexed.size()
                        : MappingCatalogue.methodsOf(mapping).size();
            }
        } catch (RuntimeException loggedByTheChecks) {
            return false;
        }
        return size <= SMALL;
    }

    private void await() {
        Thread running = thread;
        try {
            if (running != null) {
                running.join();
            }
        } catch (InterruptedException stopping) {
            Thread.currentThread().interrupt();
        }
    }
}

package io.leadrouter.internal.mvc.plainlinks;

import io.leadrouter.Router;
import io.leadrouter.internal.core.problem.ProblemCollector;
import io.leadrouter.internal.core.problem.Severity;
import io.leadrouter.internal.router.check.TableCheck;
import io.leadrouter.internal.router.check.TableCheckContext;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.event.ApplicationReadyEvent;
import org.springframework.context.ApplicationContext;
import org.springframework.context.ApplicationEvent;
import org.springframework.context.event.ContextClosedEvent;
import org.springframework.context.event.SmartApplicationListener;

/**
 * The check where it only warns. At startup it works on a thread of its own while the server starts, and logs its
 * findings once the application is ready. Startup does not wait for that, but shutdown does. At a reload it runs at once.
 */
public final class BackgroundLinkCheck implements TableCheck, SmartApplicationListener {

    private record Started(PlainLinkCheck.Run run, Thread thread) {}

    private final PlainLinkCheck check;
    private final ApplicationContext context;

    // Guarded by this.
    private boolean ready;
    private @Nullable Started started;
    private @Nullable Thread reporting;

    public BackgroundLinkCheck(PlainLinkCheck check, ApplicationContext context) {
        this.check = check;
        this.context = context;
    }

    @Override
    public synchronized void check(TableCheckContext next, ProblemCollector problems) {
        TableCheck step = ready ? check : this::start;
        step.at(Severity.WARN).check(next, problems);
    }

    private void start(TableCheckContext next, ProblemCollector problems) {
        PlainLinkCheck.Run run = check.prepare(next, problems);
        if (run != null) {
            started = new Started(run, inBackground(run::findSuspects));
        }
    }

    @Override
    public boolean supportsEventType(Class<? extends ApplicationEvent> type) {
        return type == ApplicationReadyEvent.class || type == ContextClosedEvent.class;
    }

    @Override
    public synchronized void onApplicationEvent(ApplicationEvent event) {
        if (event instanceof ApplicationReadyEvent isReady && context.equals(isReady.getApplicationContext())) {
            ready = true;
            Started last = started;
            started = null;
            reporting = last == null ? null : inBackground(() -> report(last));
        } else if (event instanceof ContextClosedEvent && context.equals(event.getSource()) && reporting != null) {
            await(reporting);
        }
    }

    private static void report(Started last) {
        if (await(last.thread())) {
            ProblemCollector warnings = new ProblemCollector();
            last.run().report(warnings);
            warnings.texts().forEach(LogFactory.getLog(Router.class)::warn);
        }
    }

    private static Thread inBackground(Runnable work) {
        Thread thread = new Thread(work, "lead-router-plain-links");
        thread.setDaemon(true);
        thread.start();
        return thread;
    }

    private static boolean await(Thread thread) {
        try {
            thread.join();
            return true;
        } catch (InterruptedException stopping) {
            Thread.currentThread().interrupt();
            return false;
        }
    }
}

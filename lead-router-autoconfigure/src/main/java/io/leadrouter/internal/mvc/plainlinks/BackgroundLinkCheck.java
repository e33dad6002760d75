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
import org.springframework.context.ApplicationListener;

/**
 * The check where it only warns. At startup it works on a thread of its own while the server starts, and logs its
 * findings when the application is ready. At a reload it runs at once.
 */
public final class BackgroundLinkCheck implements TableCheck, ApplicationListener<ApplicationReadyEvent> {

    private record Started(PlainLinkCheck.Run run, Thread thread) {}

    private final PlainLinkCheck check;
    private final ApplicationContext context;

    // Guarded by this.
    private boolean ready;
    private @Nullable Started started;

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
            Thread thread = new Thread(run::findSuspects, "lead-router-plain-links");
            thread.setDaemon(true);
            thread.start();
            started = new Started(run, thread);
        }
    }

    @Override
    public synchronized void onApplicationEvent(ApplicationReadyEvent event) {
        if (!context.equals(event.getApplicationContext())) {
            return;
        }
        ready = true;
        Started last = started;
        started = null;
        if (last != null) {
            try {
                last.thread().join();
                ProblemCollector warnings = new ProblemCollector();
                last.run().report(warnings);
                warnings.texts().forEach(LogFactory.getLog(Router.class)::warn);
            } catch (InterruptedException stopping) {
                Thread.currentThread().interrupt();
            }
        }
    }
}

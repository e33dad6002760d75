package io.leadrouter.internal.mvc.check;

import io.leadrouter.Router;
import io.leadrouter.internal.core.problem.ProblemCollector;
import io.leadrouter.internal.router.check.TableCheck;
import io.leadrouter.internal.router.check.TableCheckContext;
import java.util.List;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;
import org.springframework.context.ApplicationListener;
import org.springframework.context.event.ContextClosedEvent;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerMapping;

/**
 * The check where it only warns. At startup it works on a thread of its own while the server starts. Startup does not
 * wait for its findings, but shutdown does. At a reload it runs at once.
 */
public final class BackgroundAnnotatedCheck implements TableCheck, ApplicationListener<ContextClosedEvent> {

    private final AnnotatedCheck check;
    private volatile @Nullable Thread atStartup;

    public BackgroundAnnotatedCheck(AnnotatedCheck check) {
        this.check = check;
    }

    @Override
    public void check(TableCheckContext next, ProblemCollector problems) {
        List<RequestMappingHandlerMapping> mappings = check.mappings();
        Runnable run = () -> {
            ProblemCollector warnings = new ProblemCollector();
            check.check(mappings, next.table(), warnings);
            for (String warning : warnings.texts()) {
                LogFactory.getLog(Router.class).warn(warning);
            }
        };
        if (atStartup != null) {
            run.run();
            return;
        }
        Thread thread = new Thread(run, "lead-router-annotated");
        thread.setDaemon(true);
        atStartup = thread;
        thread.start();
    }

    @Override
    public void onApplicationEvent(ContextClosedEvent event) {
        Thread thread = atStartup;
        try {
            if (thread != null) {
                thread.join();
            }
        } catch (InterruptedException stopping) {
            Thread.currentThread().interrupt();
        }
    }
}

package io.leadrouter.internal.tools.command;

import io.leadrouter.internal.core.problem.ProblemException;
import io.leadrouter.internal.router.DefaultRouter;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.function.Supplier;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.SmartLifecycle;
import org.springframework.util.ReflectionUtils;

/**
 * Runs a {@link Command} and ends the process. As the first lifecycle bean it runs when the table is built and checked,
 * and before any server binds a port, any listener takes a message, and any runner or scheduled task starts.
 */
public final class CommandRunner implements SmartLifecycle {

    /** The status of a process that SIGTERM has ended. */
    private static final int TERMINATED = 143;

    private final ConfigurableApplicationContext context;

    private final Supplier<Optional<DefaultRouter>> served;

    public CommandRunner(ConfigurableApplicationContext context, Supplier<Optional<DefaultRouter>> served) {
        this.context = context;
        this.served = served;
    }

    @Override
    public int getPhase() {
        return Integer.MIN_VALUE;
    }

    @Override
    public void start() {
        Map<Command, String> commands = Command.given(context.getEnvironment());
        if (!commands.isEmpty()) {
            int status = runInterruptibly(commands);
            // Left to the shutdown hook, closing would wait for this thread, which is still starting the context.
            context.close();
            System.exit(status);
        }
    }

    /**
     * At SIGTERM, Spring's shutdown hook waits for the thread that starts the context, unless that thread is itself waiting. So
     * the work is done on another one.
     */
    private int runInterruptibly(Map<Command, String> commands) {
        FutureTask<Integer> work = new FutureTask<>(() -> run(commands));
        Thread worker = new Thread(work, "lead-router-command");
        worker.setDaemon(true);
        worker.start();
        try {
            return work.get();
        } catch (ExecutionException failed) {
            ReflectionUtils.rethrowRuntimeException(Objects.requireNonNullElse(failed.getCause(), failed));
            return 1;
        } catch (InterruptedException byShutdownHook) {
            System.err.println("The command was stopped.");
            return TERMINATED;
        }
    }

    /** Returns the status for the process. */
    int run(Map<Command, String> commands) {
        try {
            DefaultRouter router = served.get()
                    .orElseThrow(
                            () -> new ProblemException(
                                    "There is no route table: lead.router.enabled is false, or this is not a servlet application."));
            for (Map.Entry<Command, String> command : commands.entrySet()) {
                if (!command.getKey().run(command.getValue(), router, context, System.out)) {
                    return 1;
                }
            }
            return 0;
        } catch (ProblemException problem) {
            System.err.println(problem.getMessage());
            return 1;
        }
    }

    @Override
    public void stop() {}

    @Override
    public boolean isRunning() {
        return false;
    }
}

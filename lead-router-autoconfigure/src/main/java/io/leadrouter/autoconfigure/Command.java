package io.leadrouter.autoconfigure;

import io.leadrouter.internal.core.problem.ProblemException;
import io.leadrouter.internal.router.DefaultRouter;
import io.leadrouter.internal.tools.print.RouteTablePrinter;
import io.leadrouter.internal.tools.typedlinks.GeneratedFile;
import io.leadrouter.internal.tools.typedlinks.TypedLinks;
import java.io.PrintStream;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.core.env.Environment;

/**
 * What the application was asked to do in place of serving.
 *
 * @param print the filter of the table to print; null for no table
 */
record Command(@Nullable String print, boolean export) {

    /** An option without a value, such as {@code --lead.router.export}, is an empty text. */
    static Command of(Environment environment) {
        String print = environment.getProperty("lead.router.print", "false");
        String export = environment.getProperty("lead.router.export", "false");
        return new Command(
                print.equalsIgnoreCase("false") ? null : print.equalsIgnoreCase("true") ? "" : print,
                export.isEmpty()
                        || Binder.get(environment)
                                .bind("lead.router.export", Boolean.class)
                                .orElse(false));
    }

    boolean isGiven() {
        return print != null || export;
    }

    /** @throws ProblemException if an export cannot be written */
    void run(DefaultRouter router, Environment environment, PrintStream out) {
        if (print != null) {
            out.println(RouteTablePrinter.of(router.routes(), print));
        }
        if (export) {
            for (GeneratedFile file : TypedLinks.of(environment).exports(router.snapshot())) {
                out.println(file.write());
            }
        }
    }
}

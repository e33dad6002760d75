package io.leadrouter.internal.tools;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Assumptions;

/** The TypeScript compiler, which npm installs below target/ on first use. */
final class TypeScript {

    private static final String VERSION = "5.9.3";
    private static final Path HOME = Path.of("target", "typescript-" + VERSION).toAbsolutePath();
    private static final Path TSC = HOME.resolve("node_modules/typescript/bin/tsc");

    private TypeScript() {}

    /** Skips the calling test if Node or the compiler is not to be had, unless this is CI. */
    static void require() throws InterruptedException {
        String trouble;
        try {
            Files.createDirectories(HOME);
            String command = Files.exists(TSC)
                    ? "node --version"
                    : "npm install --prefix . --no-save --no-package-lock --ignore-scripts --no-audit --no-fund"
                            + " --fetch-retries=0 typescript@" + VERSION;
            Run run = Run.of(HOME, List.of(command.split(" ")));
            if (run.status() == 0) {
                return;
            }
            trouble = run.output();
        } catch (IOException notInstalled) {
            trouble = notInstalled.getMessage();
        }
        String message = "The TypeScript tests need Node and npm: " + trouble;
        assertThat(System.getenv("CI")).as(message).isNotEqualTo("true");

        Assumptions.abort(message);
    }

    /** Compiles with no setting but the strict ones, so for the compiler's oldest target. */
    static String compileWithDefaults(Path folder, String file) throws IOException, InterruptedException {
        return Run.of(
                        folder,
                        List.of(
                                "node",
                                TSC.toString(),
                                "--strict",
                                "--noUncheckedIndexedAccess",
                                "--skipDefaultLibCheck",
                                file))
                .output();
    }

    /** Compiles under the strictest settings that a project may have, and returns what the compiler says. */
    static String compile(Path folder, String file) throws IOException, InterruptedException {
        List<String> command = new ArrayList<>(List.of("node", TSC.toString(), file));
        command.addAll(List.of("""
                --strict --noUncheckedIndexedAccess --exactOptionalPropertyTypes --noUnusedLocals --noUnusedParameters \
                --noImplicitReturns --noImplicitOverride --isolatedModules --erasableSyntaxOnly --skipLibCheck \
                --target es2017 --lib es2017 --module commonjs""".split(" ")));
        return Run.of(folder, command).output();
    }
}

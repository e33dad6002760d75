package io.leadrouter.internal.tools;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Assumptions;
import tools.jackson.databind.json.JsonMapper;

/** The TypeScript compiler, which npm installs below target/ on first use. */
final class TypeScript {

    private static final String VERSION = "5.9.3";
    private static final Path HOME = Path.of("target", "typescript-" + VERSION).toAbsolutePath();
    private static final Path PACKAGE = HOME.resolve("node_modules/typescript");
    private static final JsonMapper JSON = new JsonMapper();

    /** It ends with this JVM, when its input closes. */
    private static Process compiler;

    private TypeScript() {}

    /** Skips the calling test if Node or the compiler is not to be had, unless this is CI. */
    static void require() throws InterruptedException {
        String trouble;
        try {
            Files.createDirectories(HOME);
            String command = Files.exists(PACKAGE)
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
    static String compileWithDefaults(Path folder, String file) throws IOException {
        return compile(folder, file, "--strict --skipDefaultLibCheck")
                + compile(folder, file, "--strict --noUncheckedIndexedAccess --skipDefaultLibCheck");
    }

    /** Compiles under the strictest settings that a project may have, and returns what the compiler says. */
    static String compile(Path folder, String file) throws IOException {
        return compile(folder, file, """
                --strict --noUncheckedIndexedAccess --exactOptionalPropertyTypes --noUnusedLocals --noUnusedParameters \
                --noImplicitReturns --noImplicitOverride --isolatedModules --erasableSyntaxOnly --skipLibCheck \
                --target es2017 --lib es2017 --module commonjs""");
    }

    private static String compile(Path folder, String file, String options) throws IOException {
        if (compiler == null) {
            compiler = new ProcessBuilder("node", "src/test/resources/tools/compiler.js", PACKAGE.toString())
                    .redirectErrorStream(true)
                    .start();
        }
        List<String> words =
                new ArrayList<>(List.of(folder.toString(), folder.resolve(file).toString()));
        words.addAll(List.of(options.split(" ")));
        Writer input = compiler.outputWriter(StandardCharsets.UTF_8);
        input.append(JSON.writeValueAsString(words)).append('\n').flush();
        return JSON.readValue(compiler.inputReader(StandardCharsets.UTF_8).readLine(), String.class);
    }
}

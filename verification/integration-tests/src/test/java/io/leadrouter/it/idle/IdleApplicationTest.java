package io.leadrouter.it.idle;

import static org.assertj.core.api.Assertions.assertThat;

import io.leadrouter.it.support.Jvm;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Each bean and each class costs every application time at each start, whether it has routes or not. */
class IdleApplicationTest {

    @Test
    void loadsNoToolAndNothingThatRoutesRequests(@TempDir Path folder) throws Exception {
        Path log = folder.resolve("classes.log");
        String[] settings = {
            "--server.port=0",
            "--server.address=127.0.0.1",
            "--logging.level.root=warn",
            "--spring.thymeleaf.prefix=classpath:/templates/none/"
        };

        String output = new Jvm(folder, "thymeleaf")
                .option("-Xlog:class+load:file=\"" + log + "\":none")
                .run(IdleApplication.class.getName(), settings);

        assertThat(output.lines().filter(line -> line.startsWith("bean ")))
                .contains("bean leadRouter")
                .hasSizeLessThanOrEqualTo(17);
        List<String> classes = Files.readAllLines(log).stream()
                .map(line -> line.substring(0, line.indexOf(' ')))
                .filter(name -> name.startsWith("io.leadrouter.internal."))
                .toList();
        assertThat(classes)
                .anyMatch(name -> name.endsWith(".AnnotatedCheck"))
                .noneMatch(name -> name.matches(".*\\.(RouteHandlerFactory|RouteTableBuilder|MvcArgumentBinding)"))
                // This application is not packaged, so it gets advice.
                .filteredOn(name -> name.contains(".tools."))
                .allMatch(
                        name -> name.matches(
                                ".*\\.tools\\.((advice|links)\\..*|classes\\.MethodBytecode.*|command\\.Command(Environment|Runner)?)"));
    }
}

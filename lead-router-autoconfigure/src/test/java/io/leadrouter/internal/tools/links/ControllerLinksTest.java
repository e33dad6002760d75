package io.leadrouter.internal.tools.links;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.text.MessageFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.springframework.stereotype.Controller;
import org.springframework.web.bind.annotation.ControllerAdvice;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.servlet.ModelAndView;

// Older compilers turn each concatenation into a StringBuilder.
@SuppressWarnings("UnnecessaryStringBuilder")
class ControllerLinksTest {

    @Controller
    static class Working {
        private static final String OWNERS = "/owners";

        public String plain(boolean found) {
            return found ? "redirect:/owners/find" : "redirect:" + OWNERS + "?none";
        }

        public String concatenated(long id) {
            return "redirect:/owners/" + id + "/edit";
        }

        public String template() {
            return "redirect:/owners/{id}/edit";
        }

        public String formatted(long id) {
            return String.format(Locale.ROOT, "redirect:/owners/%d/pets/%2$s/visits", id, "rex");
        }

        public String appendedLater(long id, boolean visits) {
            String view = "redirect:/years/";
            if (visits) {
                view += id;
            }
            return view;
        }

        public String built(boolean edit) {
            return new StringBuilder("redirect:/owners/")
                    .append(edit ? "1/edit" : "none")
                    .toString();
        }

        public String fromBranches(boolean years, int id) {
            return (years ? "redirect:/years/" : "redirect:/owners/") + id;
        }

        public String fromHelper(int year) {
            return base() + year;
        }

        private String base() {
            return "redirect:/years/";
        }

        public String replaced(String id) {
            return "redirect:/owners/ID".replace("ID", id);
        }

        public String compared(String view) {
            return view.startsWith("redirect:/admin") || "forward:/old".equals(view) ? view : "redirect:" + view;
        }

        public String forwardKeepsTheMethod() {
            return "forward:/api/import";
        }

        public String elsewhere(boolean relative) {
            return relative ? "redirect:edit" : "redirect:https://example.com/a";
        }
    }

    static class Base {
        public String inherited() {
            return "redirect:/a1";
        }
    }

    @Controller
    static class Broken extends Base {
        public String prefixOfAnother() {
            return "redirect:/owner";
        }

        public String concatenated(long id) {
            return "redirect:/owners/" + id + "/a2";
        }

        public String formatted(long id) {
            return "redirect:/owners/%d/a3".formatted(id);
        }

        public String message(long id) {
            return MessageFormat.format("redirect:/owners/{0}/a4", id);
        }

        public String built(long id) {
            return new StringBuilder()
                    .append("redirect:/owners/")
                    .append(id + 1)
                    .append("/a5")
                    .toString();
        }

        public ModelAndView withModel(long id) {
            return new ModelAndView("forward:/vets", "id", id);
        }

        public String inLambda(Optional<String> id) {
            return id.map(found -> "redirect:/a6/" + found).orElse("redirect:/a7");
        }

        public String inVariable() {
            String view = "redirect:/years";
            return view;
        }

        public String toPost() {
            return "redirect:/api/import";
        }
    }

    @ControllerAdvice
    static class Advice {
        @ExceptionHandler(IllegalStateException.class)
        String failed() {
            return "redirect:/ownres";
        }
    }

    @Test
    void passesWhatCanWork() {
        assertThat(Findings.of(Map.of(), OwnersController.class, Working.class)).isEmpty();
    }

    @Test
    void reportsWhatCannot() {
        assertThat(Findings.of(Map.of(), OwnersController.class, Broken.class).stream()
                        .map(problem -> problem.split("\"", 3)[1]))
                .containsExactlyInAnyOrder(
                        "redirect:/a1",
                        "redirect:/owner",
                        "redirect:/owners/{...}/a2",
                        "redirect:/owners/{...}/a3",
                        "redirect:/owners/{0}/a4",
                        "redirect:/owners/{...}/a5",
                        "forward:/vets",
                        "redirect:/a6/{...}",
                        "redirect:/a7{...}",
                        "redirect:/years",
                        "redirect:/api/import");
    }

    @Test
    void namesTheSourceLine() throws IOException {
        List<String> source =
                Files.readAllLines(Path.of("src/test/java", getClass().getName().replace('.', '/') + ".java"));
        int line = source.stream().map(String::strip).toList().indexOf("return \"redirect:/ownres\";") + 1;

        assertThat(Findings.of(Map.of(), OwnersController.class, Advice.class))
                .containsExactly(
                        "ControllerLinksTest.java:" + line
                                + ": The link \"redirect:/ownres\" cannot work: nothing serves /ownres. Did you mean '/owners'?");
    }
}

package io.leadrouter.it.kotlin

import io.leadrouter.RouteConfigurationException
import org.assertj.core.api.Assertions.assertThat
import org.assertj.core.api.Assertions.catchThrowable
import org.junit.jupiter.api.Test
import org.springframework.boot.autoconfigure.EnableAutoConfiguration
import org.springframework.boot.builder.SpringApplicationBuilder
import org.springframework.core.NestedExceptionUtils
import org.springframework.stereotype.Controller
import org.springframework.web.bind.annotation.GetMapping

fun toOldPage() = "redirect:/top-level"

@Controller
@EnableAutoConfiguration
class PagesController {

    companion object {
        fun gone() = "redirect:/companion"
    }

    private val lambda = { "redirect:/admin" }

    private fun base(secure: Boolean = true) = if (secure) "redirect:/admin" else "forward:/admin"

    @GetMapping("/admin/users") fun users(view: String) = if (view.startsWith("redirect:/old")) "a" else "b"

    @GetMapping("/by-default") fun byDefault() = base() + "/users"

    @GetMapping("/by-lambda") fun byLambda() = lambda() + "/users"

    @GetMapping("/by-companion") fun byCompanion() = gone()

    @GetMapping("/by-function") fun byFunction() = toOldPage()
}

class KotlinViewNamesTest {

    @Test
    fun onlyTheBrokenViewNamesAreReported() {
        val failure = catchThrowable {
            SpringApplicationBuilder(PagesController::class.java)
                .properties(
                    "server.port=0",
                    "server.address=127.0.0.1",
                    "lead.router.checks.plain-links=fail",
                )
                .run()
                .close()
        }

        val report = NestedExceptionUtils.getMostSpecificCause(failure) as RouteConfigurationException
        assertThat(report.problems().map { it.substringAfter("The link ").substringBefore(" cannot") })
            .containsExactlyInAnyOrder("\"redirect:/companion\"", "\"redirect:/top-level\"")
    }
}

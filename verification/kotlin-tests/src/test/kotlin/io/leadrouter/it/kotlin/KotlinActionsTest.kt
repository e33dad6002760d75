package io.leadrouter.it.kotlin

import io.leadrouter.LinkGenerator
import java.net.URI
import kotlinx.coroutines.delay
import org.assertj.core.api.Assertions.assertThat
import org.junit.jupiter.api.Test
import org.springframework.boot.autoconfigure.EnableAutoConfiguration
import org.springframework.boot.builder.SpringApplicationBuilder
import org.springframework.web.bind.annotation.GetMapping
import org.springframework.web.bind.annotation.PathVariable
import org.springframework.web.bind.annotation.RequestParam
import org.springframework.web.bind.annotation.RestController

@JvmInline value class PetId(val value: Long)

@RestController
@EnableAutoConfiguration
class PetsController {

    internal fun list(@RequestParam page: Int = 1) = "page $page"

    fun show(@PathVariable id: PetId) = "pet ${id.value}"

    @GetMapping("/annotated/{id}")
    internal suspend fun visit(@PathVariable id: PetId): String {
        delay(1)
        return "visit ${id.value}"
    }

    suspend fun find(@PathVariable key: Long) = "number $key"

    suspend fun find(@PathVariable key: String) = "name $key"

    @GetMapping("/left/{id}") internal fun left(@PathVariable id: PetId) = "left ${id.value}"
}

class KotlinActionsTest {

    @Test
    fun mangledAndSuspendingFunctionsAreActions() {
        SpringApplicationBuilder(PetsController::class.java)
            .properties(
                "server.port=0",
                "server.address=127.0.0.1",
                "server.shutdown=immediate",
                "lead.router.routes[0]=GET /pets Pets::list",
                "lead.router.routes[1]=GET /pets/{id} Pets::show",
                "lead.router.routes[2]=GET /find/{key:[0-9]+} Pets::find(long)",
                "lead.router.routes[3]=GET /find/{key} Pets::find(String)",
                "lead.router.routes[4].path=/visits/{id}",
                "lead.router.routes[4].to=Pets::visit",
                "lead.router.routes[4].takes-over=true",
            )
            .run()
            .use { context ->
                val links = context.getBean(LinkGenerator::class.java)
                val origin = "http://127.0.0.1:" + context.environment.getProperty("local.server.port")
                val get = { path: String -> URI(origin + path).toURL().readText() }

                assertThat(listOf("/pets", "/pets?page=2", "/find/7", "/find/rex").map(get))
                    .containsExactly("page 1", "page 2", "number 7", "name rex")
                val paths = listOf("pets.show", "Pets::visit", "Pets::left").map { links.path(it, mapOf("id" to 5)) }
                assertThat(paths).containsExactly("/pets/5", "/visits/5", "/left/5")
                assertThat(paths.map(get)).containsExactly("pet 5", "visit 5", "left 5")
            }
    }
}

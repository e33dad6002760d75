package io.leadrouter.it.kotlin

import io.leadrouter.Router
import io.leadrouter.internal.router.DefaultRouter
import io.leadrouter.internal.tools.lock.LockFile
import java.net.HttpURLConnection
import java.net.URI
import java.nio.file.Path
import kotlin.io.path.readText
import kotlin.io.path.writeText
import org.assertj.core.api.Assertions.assertThat
import org.junit.jupiter.api.Test
import org.junit.jupiter.api.io.TempDir
import org.springframework.boot.autoconfigure.EnableAutoConfiguration
import org.springframework.boot.builder.SpringApplicationBuilder
import org.springframework.web.bind.annotation.GetMapping
import org.springframework.web.bind.annotation.RequestParam
import org.springframework.web.bind.annotation.RestController

class KotlinLockTest {

    data class LooseFilter(val word: String?)

    data class StrictFilter(val word: String)

    data class WiderFilter(val word: String?, val size: Int = 10)

    @RestController
    @EnableAutoConfiguration
    class First {
        @GetMapping("/paged") fun paged(@RequestParam page: Int = 1) = "$page"

        @GetMapping("/filtered") fun filtered(filter: LooseFilter) = "$filter"
    }

    @RestController
    @EnableAutoConfiguration
    class Stricter {
        @GetMapping("/paged") fun paged(@RequestParam page: Int) = "$page"

        @GetMapping("/filtered") fun filtered(filter: StrictFilter) = "$filter"
    }

    @RestController
    @EnableAutoConfiguration
    class Wider {
        @GetMapping("/paged") fun paged(@RequestParam page: Int = 1, @RequestParam size: Int = 10) = "$page $size"

        @GetMapping("/filtered") fun filtered(filter: WiderFilter) = "$filter"
    }

    @TempDir lateinit var folder: Path

    /** Returns the statuses of both URLs, and the report against the lock file of [First]. */
    private fun run(version: Class<*>): Pair<List<Int>, String> =
        SpringApplicationBuilder(version)
            .properties("server.port=0", "server.address=127.0.0.1", "server.shutdown=immediate")
            .run()
            .use { context ->
                val file = folder.resolve("routes.lock")
                val lock = LockFile(file)
                val snapshot = DefaultRouter.behind(context.getBean(Router::class.java))!!.snapshot()
                if (version == First::class.java) lock.write(snapshot, context.environment)
                // Each class stands for a version of one controller.
                file.writeText(file.readText().replace(Regex("First|Stricter"), version.simpleName))
                val origin = "http://127.0.0.1:" + context.environment.getProperty("local.server.port")
                listOf("/paged", "/filtered").map {
                    (URI(origin + it).toURL().openConnection() as HttpURLConnection).responseCode
                } to lock.compare(snapshot).toString()
            }

    @Test
    fun defaultsAndNullableTypesDecideWhatIsRequired() {
        assertThat(run(First::class.java).first).containsOnly(200)

        val (refused, broken) = run(Stricter::class.java)
        assertThat(refused).containsOnly(400)
        assertThat(broken).contains("2 broken", "requires the parameter 'page'", "requires the field 'word'")

        val (answered, passed) = run(Wider::class.java)
        assertThat(answered).containsOnly(200)
        assertThat(passed).startsWith("The application keeps")
    }
}

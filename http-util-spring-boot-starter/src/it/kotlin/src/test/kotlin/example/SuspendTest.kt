package example

import dev.httputil.auth.BearerAuth
import dev.httputil.spring.RequestDeadline
import dev.httputil.spring.client.CallTimeout
import dev.httputil.spring.client.HttpInterfaces
import dev.httputil.timeout.Deadline
import java.net.URI
import java.util.concurrent.CompletableFuture
import kotlin.math.roundToInt
import kotlinx.coroutines.CoroutineScope
import kotlinx.coroutines.Dispatchers
import kotlinx.coroutines.async
import kotlinx.coroutines.coroutineScope
import kotlinx.coroutines.delay
import kotlinx.coroutines.flow.Flow
import kotlinx.coroutines.flow.flow
import org.assertj.core.api.Assertions.assertThat
import org.junit.jupiter.params.ParameterizedTest
import org.junit.jupiter.params.provider.EnumSource
import org.springframework.boot.WebApplicationType
import org.springframework.boot.autoconfigure.EnableAutoConfiguration
import org.springframework.boot.builder.SpringApplicationBuilder
import org.springframework.web.bind.annotation.GetMapping
import org.springframework.web.bind.annotation.RequestHeader
import org.springframework.web.bind.annotation.RequestParam
import org.springframework.web.bind.annotation.RestController
import org.springframework.web.reactive.function.client.WebClient
import org.springframework.web.reactive.function.client.support.WebClientAdapter
import org.springframework.web.service.annotation.GetExchange
import org.springframework.web.service.invoker.HttpServiceProxyFactory
import reactor.core.publisher.Mono

interface Mirror {
    @GetExchange
    suspend fun told(uri: URI, auth: BearerAuth? = null): String

    @GetExchange
    @CallTimeout(total = "5m")
    suspend fun limited(uri: URI): String

    @GetExchange
    fun mono(uri: URI): Mono<String>
}

/** Calls itself, and answers with the minutes that it was told. */
@RestController
@RequestDeadline("10m")
@EnableAutoConfiguration
class Service(client: WebClient.Builder) {
    private val mirror =
        HttpInterfaces.configure(HttpServiceProxyFactory.builderFor(WebClientAdapter.create(client.build())))
            .build()
            .createClient(Mirror::class.java)

    @GetMapping("/mirror")
    fun told(@RequestHeader("Expect-Within", defaultValue = "0") seconds: Double) = "${(seconds / 60).roundToInt()}"

    @GetMapping("/suspend")
    suspend fun afterSuspending(@RequestParam to: URI): String {
        delay(1)
        return mirror.told(to)
    }

    @GetMapping("/parameter")
    suspend fun parameter(deadline: Deadline) = told(deadline.remaining().get().seconds.toDouble())

    @GetMapping("/child")
    suspend fun inChild(@RequestParam to: URI) = coroutineScope { async(Dispatchers.IO) { mirror.told(to) }.await() }

    @GetMapping("/flow")
    fun inFlow(@RequestParam to: URI): Flow<String> = flow { emit(mirror.told(to)) }

    @GetMapping("/limited")
    suspend fun limited(@RequestParam to: URI) = mirror.limited(to)

    @GetMapping("/other-scope")
    suspend fun inOtherScope(@RequestParam to: URI) = CoroutineScope(Dispatchers.IO).async { mirror.told(to) }.await()

    @GetMapping("/block")
    fun blocked(@RequestParam to: URI) = mirror.mono(to).flatMap { mirror.mono(to) }.block()

    @GetMapping("/future")
    fun future(@RequestParam to: URI): CompletableFuture<*> = mirror.mono(to).toFuture()
}

class SuspendTest {
    @ParameterizedTest
    @EnumSource(names = ["SERVLET", "REACTIVE"])
    fun theDeadlineFollowsTheRequestsCoroutines(stack: WebApplicationType) {
        SpringApplicationBuilder(Service::class.java)
            .web(stack)
            .properties("server.port=0", "server.address=127.0.0.1")
            .properties("http-util.hosts[127.0.0.1].send-deadline=true")
            .run()
            .use { application ->
                val base = "http://127.0.0.1:" + application.environment.getProperty("local.server.port")
                fun get(path: String) = URI("$base$path?to=$base/mirror").toURL().readText()

                assertThat(listOf("/suspend", "/parameter", "/child", "/flow").map(::get)).containsOnly("10")
                assertThat(get("/limited")).isEqualTo("5")
                assertThat(get("/other-scope")).isEqualTo("0")
                if (stack == WebApplicationType.SERVLET) {
                    assertThat(listOf("/block", "/future").map(::get)).containsOnly("10")
                }
            }
    }
}

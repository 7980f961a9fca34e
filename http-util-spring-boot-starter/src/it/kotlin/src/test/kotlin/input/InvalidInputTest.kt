package input

import com.jayway.jsonpath.JsonPath
import java.net.URI
import java.net.http.HttpClient
import java.net.http.HttpRequest
import java.net.http.HttpResponse
import org.assertj.core.api.Assertions.assertThat
import org.junit.jupiter.params.ParameterizedTest
import org.junit.jupiter.params.provider.EnumSource
import org.springframework.boot.WebApplicationType
import org.springframework.boot.autoconfigure.EnableAutoConfiguration
import org.springframework.boot.builder.SpringApplicationBuilder
import org.springframework.web.bind.annotation.BindParam
import org.springframework.web.bind.annotation.GetMapping
import org.springframework.web.bind.annotation.PostMapping
import org.springframework.web.bind.annotation.RequestBody
import org.springframework.web.bind.annotation.RestController

data class Sort(@param:BindParam("by_field") val field: String, val order: String?)

data class Search(val q: String, val sort: Sort?, val limit: String = "10")

data class Paging(val number: Int)

class Checked(val text: String?) {
    val length = text!!.length
}

data class Author(val name: String)

data class Note(val text: String, val authors: List<Author> = listOf(), val stars: Int = 0)

@RestController
@EnableAutoConfiguration
class Service {
    @GetMapping("/search")
    fun search(search: Search) {}

    @GetMapping("/paging")
    fun paging(paging: Paging) {}

    @GetMapping("/checked")
    fun checked(checked: Checked) {}

    @PostMapping("/notes")
    fun write(@RequestBody note: Note) {}
}

class InvalidInputTest {
    @ParameterizedTest
    @EnumSource(names = ["SERVLET", "REACTIVE"])
    fun whatMayNotBeNullIsRequired(stack: WebApplicationType) {
        SpringApplicationBuilder(Service::class.java)
            .web(stack)
            .properties("server.port=0", "server.address=127.0.0.1", "server.shutdown=immediate")
            .properties("http-util.errors.scope=all")
            .run()
            .use { application ->
                val base = "http://127.0.0.1:" + application.environment.getProperty("local.server.port")
                fun error(path: String, json: String? = null): String {
                    val request = HttpRequest.newBuilder(URI(base + path)).version(HttpClient.Version.HTTP_1_1)
                    if (json != null) {
                        request.header("Content-Type", "application/json").POST(HttpRequest.BodyPublishers.ofString(json))
                    }
                    val body = HttpClient.newHttpClient().send(request.build(), HttpResponse.BodyHandlers.ofString()).body()
                    return JsonPath.read<List<Map<String, String>>>(body, "$.errors").single().values.joinToString(" ")
                }

                assertThat(error("/search")).isEqualTo("q is required")
                assertThat(error("/search?q=a&sort.order=up")).isEqualTo("sort.by_field is required")
                assertThat(error("/paging")).isEqualTo("number is required")
                assertThat(error("/checked")).isEqualTo("is not valid")
                assertThat(error("/notes", "{}")).isEqualTo("#/text is required")
                assertThat(error("/notes", """{"text":null}""")).isEqualTo("#/text is required")
                assertThat(error("/notes", """{"text":"a","authors":[{}]}""")).isEqualTo("#/authors/0/name is required")
                assertThat(error("/notes", """{"text":"a","stars":"many"}""")).isEqualTo("#/stars must be a whole number")
            }
    }
}
